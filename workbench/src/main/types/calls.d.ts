// What the server answers to each call. Api.java is the other side.
interface Fault { line: number; message: string }
interface Drawn { heading: string; html: string }
interface Opened { name: string; text: string; version: string }
interface Imposed { table: string[]; key: string; value: string }
interface Stage { name: string; goods: string[] }

interface Answers {
  start: { folder: string; model: string; example: string; models: string[]; examples: { name: string; title: string }[]; exports: string[] };
  open: Opened;
  example: Opened;
  draft: Opened & { html: string };
  drop: Opened | { file: string; html: string };
  version: { version: string };
  save: { version: string };
  edit: { text: string };
  words: { keys: { name: string; choices: string[] }[] };
  fit: { title: string; scope: string; main: string; groups: Drawn[]; stages: Stage[]; priced: string[]; imposed: Imposed[]; names: string[] };
  details: { verdict: string; main: string; sections: string[]; compared: string[]; comparison: string; inputs: string[]; warnings: Fault[] };
  section: { sections: Drawn[] };
  scenario: { sections: Drawn[]; text: string };
  backtest: { sections: Drawn[] };
  bootstrap: { sections: Drawn[] };
  progress: { task: string; done: number; steps: number };
  cancel: {};
}
