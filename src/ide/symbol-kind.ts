/** What a name in the outline or in a completion list stands for. Editors choose an icon by it. */
export type SymbolKind = "enum" | "tuple" | "record" | "component" | "literal" | "object";
