// The part of CodeMirror 5 that the page uses.
interface Place { line: number; ch: number }
interface Hints { list: string[]; from: Place; to: Place }

interface TextEditor {
  getValue(): string;
  setValue(text: string): void;
  getLine(line: number): string;
  lineCount(): number;
  getCursor(): Place;
  setCursor(place: Place): void;
  posFromIndex(index: number): Place;
  replaceRange(text: string, from: Place, to: Place): void;
  scrollIntoView(place: Place, margin: number): void;
  markText(from: Place, to: Place, options: { className: string }): { clear(): void };
  addLineWidget(line: number, node: HTMLElement): { clear(): void };
  setGutterMarker(line: number, gutter: string, node: HTMLElement): void;
  clearGutter(gutter: string): void;
  showHint(options: { hint: () => Promise<Hints>; completeSingle: boolean }): void;
  on(event: "changes" | "inputRead", listener: (editor: TextEditor, change: { text: string[] }) => void): void;
  undo(): void;
  redo(): void;
  clearHistory(): void;
  refresh(): void;
  focus(): void;
  state: { completionActive?: object };
}

declare function CodeMirror(parent: HTMLElement, options: object): TextEditor;
