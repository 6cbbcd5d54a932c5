// The public types. They import nothing, so that no change inside the checker can change them by accident.

export interface Options {
  /** Report lints. The default is true. */
  readonly lint?: boolean;
  /** Verify the checks of the models with Z3. The default is false, and it has no effect without `lint`. */
  readonly verify?: boolean;
}

export interface PathOptions extends Options {
  /** The folder that relative paths start from. The default is the working folder. */
  readonly cwd?: string;
  /** Folders whose files are read only if something imports them, like `-I`. */
  readonly include?: readonly string[];
  /** Files and folders to leave out. */
  readonly exclude?: readonly string[];
}

export interface DiffOptions {
  /** The folder in which the repository and its `trlc.toml` are looked for. The default is the working folder. */
  readonly cwd?: string;
  /** The revisions as `trlc diff` takes them, such as `["main...HEAD"]`. By default HEAD is compared with the work tree. */
  readonly revisions?: readonly string[];
  /** Compare with the index, and not with the work tree. */
  readonly staged?: boolean;
  /** Follow the impact through at most this many links. */
  readonly depth?: number;
  /** The configuration file to use in place of the nearest `trlc.toml`. */
  readonly config?: string;
}

export interface Result {
  /** No diagnostic is an "error" or a "check error". */
  readonly ok: boolean;
  /** The diagnostics are in the order in which the command prints them. */
  readonly diagnostics: readonly Diagnostic[];
  /** The project is null if a diagnostic is an "error", as parts would be missing. A failed check leaves it in place. */
  readonly project: Project | null;
  /** What was left out of the check, and why. The command prints these on standard error. */
  readonly notes: readonly string[];
}

export interface FormatOptions {
  /** The number of spaces for each level, from 1 to 16. The default is 4. */
  readonly indent?: number;
  /** The number of columns past which an array or an expression is broken, from 20 to 1000. The default is 100. */
  readonly width?: number;
}

export type FormatResult =
  /** The text has the line ends and the byte-order mark of the original. */
  | { readonly ok: true; readonly text: string }
  /** The original has a syntax error. The file of the diagnostic is the empty string. */
  | { readonly ok: false; readonly diagnostic: Diagnostic };

/** Lines and columns start at 1 and count code points. The end is exclusive. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Diagnostic {
  readonly kind: "error" | "warning" | "issue" | "check error" | "check warning";
  /** The code names the cause, such as "unknown-object". Unlike the message, it never changes. */
  readonly code: string;
  /** The tag repeats the code of an "issue", and is null for the other kinds. */
  readonly tag: string | null;
  /** The qualified name of the record object that the diagnostic is about, or null if it is about none. */
  readonly object: string | null;
  readonly message: string;
  readonly details: string | null;
  readonly file: string;
  /** The place is null if the diagnostic is about the whole file. */
  readonly place: Place | null;
}

export interface Project {
  /** The keys are full names, such as `Brakes.Software`. */
  readonly packages: ReadonlyMap<string, Package>;
  /** The keys are qualified names. */
  readonly types: ReadonlyMap<string, NamedType>;
  /** The keys are qualified names, in the order of files and then of the text. */
  readonly objects: ReadonlyMap<string, RecordObject>;
}

export interface Package {
  readonly name: string;
  /** The place of the package's name in the file that declares it. */
  readonly place: Place;
  readonly types: readonly NamedType[];
  /** All objects of the package, whether in a section or not. */
  readonly objects: readonly RecordObject[];
  /** The outermost sections of the package's files. */
  readonly sections: readonly Section[];
}

export interface Section {
  readonly name: string;
  readonly place: Place;
  readonly parent: Section | null;
  /** The sections and objects directly inside this section. */
  readonly sections: readonly Section[];
  readonly objects: readonly RecordObject[];
}

export type NamedType = EnumType | TupleType | RecordType;

export type Type =
  | NamedType
  | { readonly kind: "builtin"; readonly name: "Boolean" | "Integer" | "Decimal" | "String" | "Markup_String" }
  | { readonly kind: "union"; readonly members: readonly RecordType[] }
  | { readonly kind: "array"; readonly element: Type; readonly lower: bigint; readonly upper: bigint | null };

export interface Described {
  readonly name: string;
  readonly description: string | null;
  /** The place of the name in its declaration. */
  readonly place: Place;
}

export interface EnumType extends Described {
  readonly kind: "enum";
  readonly qualifiedName: string;
  readonly literals: readonly EnumLiteral[];
}

export interface TupleType extends Described {
  readonly kind: "tuple";
  readonly qualifiedName: string;
  readonly fields: readonly Component[];
  /** A tuple has no separators, or one between each two fields. */
  readonly separators: readonly string[];
}

export interface RecordType extends Described {
  readonly kind: "record";
  readonly qualifiedName: string;
  readonly parent: RecordType | null;
  readonly abstract: boolean;
  /** The type is declared final, or extends a final type. */
  readonly final: boolean;
  /** Inherited components come first. */
  readonly components: readonly Component[];
}

/** A component of a record type, or a field of a tuple. */
export interface Component extends Described {
  readonly optional: boolean;
  readonly type: Type;
}

/** An Integer is a bigint, and a reference is the object that it names. */
export type Value = boolean | bigint | string | Decimal | EnumLiteral | Tuple | RecordObject | readonly Value[];

/** An exact fraction in lowest terms. The denominator is positive. */
export interface Decimal {
  readonly kind: "decimal";
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export interface EnumLiteral extends Described {
  readonly kind: "literal";
  readonly type: EnumType;
}

export interface Tuple {
  readonly kind: "tuple";
  readonly type: TupleType;
  /** The keys are field names. A field that is not set is absent. */
  readonly values: ReadonlyMap<string, Value>;
}

export interface RecordObject {
  readonly kind: "object";
  readonly name: string;
  readonly qualifiedName: string;
  readonly type: RecordType;
  readonly section: Section | null;
  /** The place of the name in its declaration. */
  readonly place: Place;
  /** The keys are component names, frozen ones included. A component that is not set is absent. */
  readonly values: ReadonlyMap<string, Value>;
  /** The token at which each value is reported. For a frozen value it is in the model. */
  readonly places: ReadonlyMap<string, Place>;
  /** Each object that the values refer to is listed once. The `[[links]]` of a Markup_String count too. */
  readonly references: readonly RecordObject[];
}
