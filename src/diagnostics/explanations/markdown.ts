import type { ExplanationsByCode } from "../explanation.ts";

export const MARKDOWN = {
  "invalid-heading": {
    explanation:
      "This heading of a .trlc.md file cannot be used. One # names the package, once in each file. Two start a " +
      "record object and three a text field; in the older layout, two start a section, three an object and four a " +
      "text field. The name of a package or an object must be a valid TRLC name.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc.md
# Pumps

### 1st_Pump

| Component | Value |
| --------- | ----- |
| type      | Pump  |
| rpm       | 900   |`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc.md
# Pumps

### First_Pump

| Component | Value |
| --------- | ----- |
| type      | Pump  |
| rpm       | 900   |`,
  },
  "invalid-table": {
    explanation:
      "This row of a table cannot be read. Each row needs the name of a component in its first cell and a value in " +
      "its second, and must end with a vertical bar.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm optional Integer }
//- site.trlc.md
# Pumps

### Main

| Component | Value |
| --------- | ----- |
| type      | Pump  |
| rpm       | 900`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm optional Integer }
//- site.trlc.md
# Pumps

### Main

| Component | Value |
| --------- | ----- |
| type      | Pump  |
| rpm       | 900   |`,
  },
  "ignored-table-text": {
    explanation:
      "This text in a table sets no component. The first row is the header, and cells beyond those of the header " +
      "are not read. Move the text into a row of its own, or delete it.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc.md
# Pumps

### Main

| Component | Value |
| --------- | ----- |
| type      | Pump  |
| rpm       | 900   | 1450 |`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc.md
# Pumps

### Main

| Component | Value |
| --------- | ----- |
| type      | Pump  |
| rpm       | 900   |`,
  },
  "missing-type-row": {
    explanation:
      "A record object in a .trlc.md file must name its type. Add a row to its table with the word type in the " +
      "first cell, and the name of a record type in the second.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc.md
# Pumps

### Main

| Component | Value |
| --------- | ----- |
| rpm       | 900   |`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc.md
# Pumps

### Main

| Component | Value |
| --------- | ----- |
| type      | Pump  |
| rpm       | 900   |`,
  },
  "misplaced-text": {
    explanation:
      "This text or table of a .trlc.md file belongs to no record object or component. Put text under the heading " +
      "of a component, or turn it into a comment with //.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc.md
# Pumps

These pumps are in the cellar.

### Main

| Component | Value |
| --------- | ----- |
| type      | Pump  |
| rpm       | 900   |`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc.md
# Pumps

// These pumps are in the cellar.

### Main

| Component | Value |
| --------- | ----- |
| type      | Pump  |
| rpm       | 900   |`,
  },
  "object-in-text": {
    explanation:
      "A text field of a .trlc.md file runs to the next heading that ends it, and this one holds what looks like a " +
      "record object, which is therefore not checked. Mostly its heading is indented, or lacks the space after its " +
      "hashes. A sample that is meant as text goes into a code fence.",
    bad: `\
//- model.rsl
package Pumps
type Pump { note optional String }
//- site.trlc.md
# Pumps

## Main

| Property | Value |
| -------- | ----- |
| type     | Pump  |

### note

Runs all day.

 ## Spare

| Property | Value |
| -------- | ----- |
| type     | Pump  |`,
    good: `\
//- model.rsl
package Pumps
type Pump { note optional String }
//- site.trlc.md
# Pumps

## Main

| Property | Value |
| -------- | ----- |
| type     | Pump  |

### note

Runs all day.

## Spare

| Property | Value |
| -------- | ----- |
| type     | Pump  |`,
  },
} satisfies ExplanationsByCode;
