// The shapes that the page's modules share. This file is for the type checker only.

/** A scene, or one of its tables, as the server gives it: keys in one spelling, and numbers as strings. */
type Settings = Record<string, any>;

/** An element, as a scene gives it: one of `word`, `matrix` and `form`. */
type Subject = Settings;

/** A drawn path with `data-role`. */
type Item = SVGPathElement;

interface Spot {
  x: number;
  y: number;
}

interface Message {
  text: string;
  message: string;
  help?: string | null;
  line: number | null;
}

/** What the URL holds. Without a scene, the opening view or the followed file is shown. */
interface Address {
  scene?: string;
  /** The chosen item's name. */
  at?: string;
  /** The step of a reduction that is lit. */
  step?: string;
}

/** What a view can see and do. */
interface Visit {
  /** The table of the figure. */
  table: Settings;
  address: Address;
  /** The chosen item's element, or else the figure's own. */
  subject(): Subject | undefined;
  /** Changes keys of the table. An undefined value removes its key. */
  change(keys: Settings, address?: Address): Promise<void>;
  /** Has such a change drawn ahead of time. */
  foresee(keys: Settings): void;
  /** Goes to another figure, with the same page settings. */
  open(figure: Settings): Promise<void>;
  choose(item: Item): void;
  /** Changes the address, where the picture stays as it is. */
  amend(address: Address): void;
}

interface View {
  hint: string;
  /** Selects the items that answer to the pointer. */
  items: string;
  subject(table: Settings): Subject | undefined;
  controls(visit: Visit): HTMLElement[];
  /** Lights what goes with a hovered item. */
  hover?(item: Item | undefined): void;
  activate(visit: Visit, item: Item, spot: Spot): void;
}
