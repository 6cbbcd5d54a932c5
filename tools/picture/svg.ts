// Draws the rows of a terminal, with their colours, as an SVG picture.

const CELL = { width: 8.4, height: 19 };
const MARGIN = 16;
const FOREGROUND = "#d8dee9";
const COLOURS: Readonly<Record<string, string>> = {
  31: "#ff7b72",
  32: "#7ee787",
  33: "#f2cc60",
  34: "#79c0ff",
  35: "#d2a8ff",
  36: "#76e3ea",
  39: FOREGROUND,
};
const PLAIN = { colour: FOREGROUND, bold: false, dim: false };

type Style = typeof PLAIN;

function styled(style: Style, code: string): Style {
  const colour = COLOURS[code];
  if (colour !== undefined) return { ...style, colour };
  if (code === "0" || code === "") return PLAIN;
  if (code === "1") return { ...style, bold: true };
  if (code === "2") return { ...style, dim: true };
  if (code === "49") return style;
  throw new Error(`the terminal code ${code} cannot be drawn`);
}

const escaped = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Each run of text is placed and sized by its cells, so that carets line up in whatever font the reader has. */
export function svgOf(rows: readonly string[], columns: number): string {
  const texts: string[] = [];
  let style = PLAIN;
  rows.forEach((row, line) => {
    let column = 0;
    // eslint-disable-next-line no-control-regex -- colour codes begin with ESC
    for (const [run, codes] of row.matchAll(/\x1b\[([\d;]*)m|[^\x1b ]+(?: [^\x1b ]+)*| +/g)) {
      if (codes !== undefined) {
        style = codes.split(";").reduce(styled, style);
        continue;
      }
      const cells = [...run].length;
      const x = (MARGIN + column * CELL.width).toFixed(1);
      const frame = `x="${x}" y="${MARGIN + (line + 0.75) * CELL.height}" textLength="${(cells * CELL.width).toFixed(1)}"`;
      const look = `fill="${style.colour}"${style.bold ? ' font-weight="bold"' : ""}${style.dim ? ' opacity="0.6"' : ""}`;
      if (run.trim() !== "") texts.push(`<text ${frame} ${look}>${escaped(run)}</text>`);
      column += cells;
    }
  });
  const size = `width="${Math.ceil(2 * MARGIN + columns * CELL.width)}" height="${2 * MARGIN + rows.length * CELL.height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Menlo, Consolas, monospace" font-size="14">`,
    `<rect ${size} rx="8" fill="#161b22"/>`,
    ...texts,
    "</svg>\n",
  ].join("\n");
}
