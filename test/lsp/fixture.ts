import assert from "node:assert/strict";
import { after, type TestContext } from "node:test";
import type { Location, TextDocumentPositionParams } from "vscode-languageserver";
import { ENVIRONMENT, type Files, folderWith } from "../support/command.ts";
import { Editor, type EditorOptions } from "../support/editor.ts";

export const BASE = `package Base

enum Level "How bad it is" { low "Harmless" high }

tuple Ticket {
  number Integer
  separator @
  revision optional Integer
}

abstract type Item "Anything that is traced" {
  text "One statement" Markup_String
}
`;

export const MODEL = `package Pumps
import Base

type Pump "Moves water" extends Base.Item {
  level Base.Level
  rpm optional Integer
  flow optional Decimal
  ticket optional Base.Ticket
  feeds optional Pump [1 .. *]
  quiet optional Boolean
}

type Valve extends Base.Item {
  size Integer
}

final type Sump extends Pump {
  freeze level = Base.Level.low
}

checks Pump {
  rpm != null implies rpm > 0, "too slow", rpm
  ticket != null implies ticket.number > 0, "no such ticket"
  feeds != null implies (forall other in feeds => other.level == Base.Level.high), warning "feeds a small one"
}
`;

export const OBJECTS = `package Pumps
import Base

section "Cellar" {
  Pump intake {
    text = "Fills [[boiler]] through [[Pumps.gate]]; a boiler is not always a link."
    level = Base.Level.low
    rpm = 1200
    flow = -0.125
    ticket = 47@2
    feeds = [boiler]
  }
}

Pump boiler {
  text = "Heats"
  level = Base.Level.high
}

Valve gate {
  text = "Shuts"
  size = 3
}
`;

export const SITE = `package Site
import Pumps

Pumps.Sump drain {
  text = '''Empties
            [[Pumps.boiler]]'''
  feeds = [Pumps.boiler]
}
`;

export const MARKDOWN = `# Yard
import Pumps
import Base.*

## Out of doors

### well
| Property | Value |
|---|---|
| rpm | 900 |
| type | Pump |
| text | A well 😀 |
| level | Base.Level.high |
| feeds | Pumps.boiler<br>spare |

### spare
| Property | Value |
|---|---|
| type | Pumps.Pump |
| level | Base.Level.high |

#### text
Stands in
for [[well]].
`;

export const PLANT = { "base.rsl": BASE, "pumps.rsl": MODEL, "pumps.trlc": OBJECTS, "site/site.trlc": SITE };

/** It does not verify unless given other arguments. It stops after the test, or without one after the whole file. */
export async function editorOn(t: TestContext | null, files: Files, options: EditorOptions = {}): Promise<Editor> {
  const editor = await Editor.start(folderWith(files), { args: ["--no-verify"], env: ENVIRONMENT, ...options });
  const stop = async (): Promise<void> => {
    assert.equal(await editor.stop(), 0);
    assert.deepEqual(
      editor.messages.filter((message) => message.includes("internal error")),
      [],
    );
  };
  if (t === null) after(stop);
  else t.after(stop);
  await editor.settle();
  return editor;
}

/** `around` is some text of the file, with a `|` at the place meant. */
export function at(editor: Editor, file: string, around: string): TextDocumentPositionParams {
  const document = editor.document(file);
  const start = document.getText().indexOf(around.replace("|", ""));
  assert.ok(start >= 0, `${file} does not hold ${around}`);
  return { textDocument: { uri: document.uri }, position: document.positionAt(start + around.indexOf("|")) };
}

/** Such as "pumps.trlc:15 boiler", in order. */
export function places(editor: Editor, locations: readonly Location[]): string[] {
  return locations
    .map(
      ({ uri, range }) =>
        `${editor.fileOf(uri)}:${range.start.line + 1} ${editor.document(editor.fileOf(uri)).getText(range)}`,
    )
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/** Each diagnostic as its place, the text that it marks, and its code. */
export function shownDiagnostics(editor: Editor): string[] {
  return [...editor.diagnostics]
    .flatMap(([file, diagnostics]) =>
      diagnostics.map(
        ({ range, code }) => `${places(editor, [{ uri: editor.uriOf(file), range }])[0]} [${code ?? ""}]`,
      ),
    )
    .sort();
}

export function replaced(text: string, old: string, fresh: string): string {
  assert.ok(text.includes(old), `there is no ${old} to replace`);
  return text.replace(old, () => fresh);
}
