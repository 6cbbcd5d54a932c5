import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import { builtinModules } from "node:module";
import ts from "typescript-eslint";

/** Each folder of src/ may import from those before it. docs/architecture.md gives the reasons. */
const CORE = [
  "diagnostics",
  "syntax",
  "format",
  "pattern",
  "model",
  "objects",
  "evaluate",
  "lint",
  "verify",
  "edit",
  "diff",
  "report",
  "engine",
  "ide",
];
const SHELL = ["store", "solver", "workspace", "init", "daemon", "hook", "watch", "lsp", "api", "cli"];
const LAYERS = [...CORE, ...SHELL];

const IMPURE_MODULES = [
  ...builtinModules.filter((name) => name !== "crypto").flatMap((name) => [name, `node:${name}`]),
  "chokidar",
  "yargs",
  "z3-solver",
];
const IMPURE_GLOBALS = [
  "process",
  "console",
  "Date",
  "performance",
  "fetch",
  "setTimeout",
  "setInterval",
  "setImmediate",
];
const PARSER_MODULES = ["tree-sitter", "web-tree-sitter", "#grammar"];

function layerRules(layer) {
  const pure = CORE.includes(layer);
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const paths = [
    ...(pure ? IMPURE_MODULES : []).map((name) => ({ name, message: "The core does no input or output." })),
    ...(layer === "syntax" ? [] : PARSER_MODULES).map((name) => ({ name, message: "Only syntax/ knows tree-sitter." })),
  ];
  const patterns = later.map((name) => ({
    regex: `^(\\.\\./)+${name}/`,
    message: `${name}/ comes after ${layer}/.`,
    // A diagnostic points into a source, so it names that type. It runs none of the parser's code.
    allowTypeImports: layer === "diagnostics" && name === "syntax",
  }));
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { paths, patterns }],
      "no-restricted-globals": ["error", ...(pure ? IMPURE_GLOBALS : [])],
    },
  };
}

export default ts.config(
  { ignores: ["dist", "build", "release", "grammar/src"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          // A constructor has no #private form.
          selector: '[accessibility="private"]:not([kind="constructor"])',
          message: "Use a #private member in place of the `private` keyword.",
        },
      ],
    },
  },
  {
    files: ["src/**/*.ts", "editors/vscode/src/*.ts"],
    extends: [ts.configs.strictTypeChecked],
    plugins: { "import-x": importX },
    languageOptions: { parserOptions: { projectService: true } },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver()],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  LAYERS.map(layerRules),
);
