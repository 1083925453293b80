/** Controls, line breaks and the marks that reorder text, with which a file could move the cursor or forge a result. */
const UNSAFE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** One line of text, with those characters written as JSON would escape them. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\p{Emoji_Presentation}]/gu;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;

/** The columns that a terminal gives the text. */
export function widthOf(text: string): number {
  return [...text.replace(NO_WIDTH, "").replace(WIDE, "  ")].length;
}
