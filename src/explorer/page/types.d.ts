// The shapes that the page's modules share. This file is for the type checker only.

/** A scene, or one of its tables, as the server gives it: keys in one spelling, and numbers as strings. */
type Settings = Record<string, any>;

/** Keys and entries' numbers, from the top of a scene. */
type Path = (string | number)[];

/** Sets a value, adds one to a list, or with neither removes it. Values are written as for `draw`. */
interface Change {
  path: Path;
  set?: string;
  push?: string;
}

/** What a figure is about, and where its scene says so. */
interface Subject {
  table: Path;
  key: string;
  value: any;
  /** As the box takes it. */
  text: string;
}

interface Message {
  text: string;
  message: string;
  help?: string | null;
  line: number | null;
}

/** With `errors`, an answer has nothing else. */
type Answer<Fields> = Fields & { errors?: Message[] };

type Written = Answer<{ scene: string; settings: Settings }>;

/** `labels` has the table of each label that the scene gives, by its `data-written`. `idle` has the keys that would do nothing. */
type Drawing = Answer<{
  svg: string;
  settings: Settings;
  notes: Message[];
  labels: Record<string, Path>;
  idle: Path[];
  steps: number;
}>;

/** What a click in the plane means. */
interface Located {
  point: string;
  tile: string | null;
}

/** Takes a request to the engine. It fails with a message for the user, and as soon as the signal is aborted. */
type Send = (route: string, body: string | undefined, signal?: AbortSignal) => Promise<Blob>;

type Option = [value: string, note: string];

interface Control {
  key: string;
  about: string;
  default: string | null;
  field: "choice" | "choices" | "flag" | "flag-or-list" | "count" | "text" | "list";
  options: Option[];
  /** Whether its value means nothing for another subject. */
  is_of_subject: boolean;
  /** In a list of tables: their keys, and the one that a bare value stands for. */
  entry?: { bare: string | null; controls: Control[] };
}

/** The controls of a table. */
interface Panel {
  rows: HTMLElement[];
  show(table: Settings, path: Path): void;
}

interface Field {
  parts: HTMLElement[];
  show(value: any): void;
}

interface Kind {
  name: string;
  about: string;
  /** The dotted keys that its subject may fill. */
  operand: string[];
  controls: Control[];
}

interface Catalogue {
  kinds: Kind[];
  page: Control[];
  formats: string[];
  examples: { name: string; title: string; subject: string; scene: string }[];
}

interface Work {
  view: string;
  scenes: Record<string, string>;
  /** Scenes whose place a new one took, the latest first. */
  replaced: { view: string; scene: string }[];
}

/** A drawn path with `data-role`. */
type Item = SVGPathElement;

interface Spot {
  x: number;
  y: number;
}

/** What the URL holds. Without a scene, the opening view or the followed file is shown. */
interface Address {
  scene?: string;
  /** The chosen item's name. */
  at?: string;
  /** The step that is shown. */
  step?: string;
}

/** What a view can see and do. */
interface Visit {
  /** The table of the figure. */
  table: Settings;
  address: Address;
  /** The chosen item's element, or else the figure's own. */
  element(): string | undefined;
  edit(changes: Change[], address?: Address): void;
  /** Changes keys of the table. An undefined value removes its key. */
  change(keys: Settings, address?: Address): void;
  /** Puts a subject into a view's scene, with some keys beside it. If that view can't show it, another does. */
  show(subject: string, view?: string, beside?: Settings): void;
  /** Has a subject drawn ahead of time in the present view. */
  foresee(subject: string): void;
  choose(item: Item): void;
}

interface View {
  title?: string;
  hint: string;
  /** Over the details. */
  headings: [figure: string, chosen: string];
  /** Selects the items that answer to the pointer. */
  items: string;
  /** Its first scene, as the arguments of `draw`, if that is not the kind's starter. */
  opening?: string;
  /** Keys for a new scene on a narrow screen. */
  narrow?(table: Settings): Settings | undefined;
  /** Defaults that depend on other keys. */
  defaults?(table: Settings): Settings;
  /** The element of an item, or without one of the figure. */
  element?(item: Item | undefined): string | undefined;
  /** Controls that stand for no single key. */
  extras?(visit: Visit): HTMLElement[];
  /** Lights what goes with a hovered item. */
  hover?(item: Item | undefined): void;
  activate(visit: Visit, item: Item, spot: Spot): void;
}

interface Tool {
  isOffered?(): boolean;
  /** Whether it works on the figure's items, and not on points. */
  picks?(): boolean;
  hint(): string;
  click(spot: Spot, item: Item | undefined): void;
}
