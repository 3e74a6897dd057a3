/** Tables are fitted to their width, since a number that is cut at an edge reads as another. */

import { make, scroller } from "./dom.js";

const FEW_ROWS = 9;
/** A run of digits that may break, and the pieces that it breaks into. */
const BREAKABLE = /(\d{11,})/;
const PIECE = /\d{1,5}/g;
/** From the plainest on. `page.css` says what each does, and the last fits any width. */
const FITS = ["whole", "tight", "stacked"];

/** With the minus sign that formulas have. */
export function signed(number: string): string {
  return number.replace(/^-/, "−");
}

/** The styles put a mark after a piece that ends a line. The mark is not in the text. */
function breakable(text: string): (Node | string)[] {
  return text.split(BREAKABLE).flatMap((part, place) => {
    const pieces = (place % 2 ? part.match(PIECE) : null) ?? [part];
    return pieces.map((piece, index) => (index < pieces.length - 1 ? make("span", { class: "piece" }, piece) : piece));
  });
}

/** A table that may scroll says how long it is, since not every browser shows a scroll bar. */
export function boxed(table: HTMLTableElement): HTMLElement {
  const headings = [...(table.tHead?.rows[0]?.cells ?? [])].map((cell) => cell.textContent);
  for (const cell of table.querySelectorAll("td")) {
    cell.dataset.heading = headings[cell.cellIndex] ?? "";
    cell.replaceChildren(...breakable(cell.matches(".number") ? signed(cell.textContent) : cell.textContent));
  }
  const rows = table.querySelectorAll("tbody > tr").length;
  if (rows > FEW_ROWS) {
    table.prepend(make("caption", {}, `${rows} rows`));
  }
  return scroller("Table", table);
}

/** Gives each table the plainest layout in which it needs no scrolling to the side. */
export function fitTables(answer: HTMLElement): void {
  for (const box of answer.querySelectorAll<HTMLElement>(".scroller:has(table)")) {
    FITS.some((fit) => {
      box.dataset.fit = fit;
      return box.scrollWidth <= box.clientWidth;
    });
  }
}
