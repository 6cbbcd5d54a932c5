import type { Reference, Value } from "../model/value.ts";

/**
 * A record object without a position. The same one stands for its declaration for as long as the tokens and the
 * layout hash of the type stay the same, so caches can compare objects by identity.
 */
export interface RecordObject {
  readonly package: string;
  readonly name: string;
  /** The qualified name of its record type. */
  readonly type: string;
  /** The values are listed by component index. Frozen values are included; unset components are null. */
  readonly values: readonly (Value | null)[];
  /** The node of each value, counted from the object's own. For an unset or frozen component it is `nameAt`. */
  readonly at: readonly number[];
  readonly nameAt: number;
  /** Every reference and markup link written in the object, in source order. */
  readonly references: readonly Reference[];
  /** True if an error cut the declaration short. The name is declared, but the object is never checked or read. */
  readonly broken: boolean;
}

export function qualifiedNameOf(object: Pick<RecordObject, "package" | "name">): string {
  return `${object.package}.${object.name}`;
}
