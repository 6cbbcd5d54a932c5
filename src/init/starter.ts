// The files that `trlc init` writes where there is no TRLC file yet. They pass every rule that it turns on.

/** The texts, by path from the folder of trlc.toml. */
export const STARTER_FILES: ReadonlyMap<string, string> = new Map([
  [
    "requirements/model.rsl",
    `\
// A model declares the types of requirements, and the checks that they must pass.
package Product

enum Status {
    draft
    released
}

type Requirement {
    text                String
    status              Status
    parent optional     Requirement
}

checks Requirement {
    len(text) >= 10, error "the text is too short to be a requirement", text
}
`,
  ],
  [
    "requirements/product.trlc",
    `\
package Product

Requirement Start_Up {
    text = "The product shall be ready for use within two seconds."
    status = Status.draft
}
`,
  ],
]);
