// A diff as plain data. It is the JSON of `trlc diff` and a part of the API, so fields are only ever added.

export interface Diff {
  readonly version: 1;
  readonly before: SideName;
  readonly after: SideName;
  /** Something differs, or has other text and could not be compared. */
  readonly differs: boolean;
  readonly objects: readonly ObjectChange[];
  readonly types: readonly TypeChange[];
  readonly checks: readonly CheckChange[];
  readonly impact: readonly Impact[];
  readonly uncompared: readonly Uncompared[];
  /** The errors that kept parts of either side from being read. */
  readonly errors: readonly ReadingError[];
}

export interface SideName {
  /** The revision as it was given, "the index" or "the work tree". */
  readonly name: string;
  readonly commit: string | null;
}

export interface Location {
  readonly file: string;
  readonly line: number;
}

export interface ObjectChange {
  /** The qualified name. It is the old one only if the object was removed. */
  readonly name: string;
  /** An object that is "renamed" or "changed" may have moved as well. */
  readonly change: "added" | "removed" | "changed" | "renamed" | "moved";
  readonly before: ObjectState | null;
  readonly after: ObjectState | null;
  /** For an added or removed object, these are all that it sets. */
  readonly components: readonly ComponentChange[];
}

export interface ObjectState extends Location {
  readonly name: string;
  readonly type: string;
  /** The titles of the enclosing sections, outermost first. */
  readonly sections: readonly string[];
}

export interface ComponentChange {
  readonly name: string;
  /** A string is given as it is, any other value as TRLC would write it, and an unset one as null. */
  readonly before: string | null;
  readonly after: string | null;
  /** Whether the values are strings. */
  readonly isText: boolean;
  /** Only a long text has a word diff. */
  readonly words?: readonly Words[];
}

export interface Words {
  readonly change: "same" | "added" | "removed";
  readonly text: string;
}

export interface TypeChange extends Location {
  readonly name: string;
  readonly change: "added" | "removed" | "changed";
  readonly members: readonly MemberChange[];
}

export interface MemberChange {
  /** The "heading" of a type is its kind, description and parent, and the order of a tuple's fields. */
  readonly kind: "heading" | "component" | "field" | "literal" | "freeze";
  readonly name: string;
  readonly change: "added" | "removed" | "changed";
  /** The declaration, as TRLC would write it. */
  readonly before: string | null;
  readonly after: string | null;
}

export type Relation = "stricter" | "weaker" | "equivalent" | "incomparable" | "unproved";

export interface CheckChange {
  /** The qualified name of the type that the check is for. */
  readonly type: string;
  readonly change: "added" | "removed" | "changed";
  /** How the new check relates to the old. It is null if the whole type was added or removed. */
  readonly relation: Relation | null;
  /** Why the relation is "unproved". */
  readonly reason?: string;
  readonly before: CheckState | null;
  readonly after: CheckState | null;
  readonly examples: readonly CheckExample[];
}

export interface CheckState extends Location {
  readonly condition: string;
  readonly severity: "warning" | "error" | "fatal";
  readonly message: string;
  readonly details: string | null;
  /** The component at which a failure is reported. */
  readonly component: string | null;
}

/** The evaluator has confirmed that the check of one side accepts the example, and that the other does not. */
export interface CheckExample {
  readonly acceptedBy: "before" | "after";
  /** The body of a requirement file in the package of the type. */
  readonly text: string;
  /** Another check of the accepting side rejects the example, and none was found that passes them all. */
  readonly failsOtherCheck: boolean;
}

export interface Impact extends Location {
  readonly name: string;
  readonly type: string;
  /** The number of links between this object and a changed or removed one. */
  readonly depth: number;
  /**
   * The path, from the object that this one refers to up to the changed or removed one. If the paths of a diff are
   * very long, each gives only its first and last object; the entry of the first one continues it.
   */
  readonly via: readonly string[];
}

export interface Uncompared {
  /** The qualified name of an object or type, or the path of a file. */
  readonly name: string;
  readonly reason: string;
}

export interface ReadingError {
  readonly side: "before" | "after";
  readonly file: string;
  readonly line: number | null;
  readonly message: string;
}
