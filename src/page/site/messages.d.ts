// The shapes of what the page and its session say to each other, and a few that the page's files share.
// The session's side is in ../messages.rs and ../parts.rs. This file is not served.

type Meaning =
  | "words" | "strong" | "emphasis" | "code" | "operand" | "operator" | "punctuation" | "result" | "fault"
  | "marked" | "gap" | "amount";
/** A stretch that names a command is a button. */
type Phrase = [text: string, meaning: Meaning, command?: string][];
/** Cells side by side that have one style. */
type Run = [column: number, width: number, text: string, ink: number | null, fill: number | null, modifiers: number];

type Tool = "erase" | "empty" | "above" | "next" | "keyboard";
type PadTap = { token: string } | { character: string } | { tool: Tool };
type PageTap = "menu" | "close" | "save" | "load" | "clear";
type SentTap = { command: string } | { answer: string } | { pick: number } | { go: string };
type Tap = SentTap | PadTap | { copy: string } | { download: Download } | { choose: { max_bytes: number } } | { page: PageTap };

interface Button { label: string; tap: Tap; about?: string; key?: string; is_primary: boolean }
interface Badge { symbol: string; tone: string; words: string; is_current: boolean }
interface Tab { label: string; is_selected: boolean }
interface Tile { text: string; meaning: Meaning; is_marked: boolean; is_used: boolean; note: Phrase | null; tap: Tap | null }
interface Field { number: number; label: string; text: string; max_chars: number; enter: Tap | null; grows_left: boolean }
interface ListItem { depth: number; marker: string; text: Phrase }
interface ListingLine { case: string | null; text: Phrase; is_current: boolean }
interface Message { heading: Phrase; tone: string; paragraphs: Phrase[]; is_receipt: boolean }
interface Picture { label: string; columns: number; first: number; count: number }
interface Table { label: string; headings: string[]; rows: TableRow[] }
interface TableRow { sign: Badge | null; cells: (Phrase | Field)[]; is_current: boolean; remark: Phrase | null }

interface Card {
  letter: string | null;
  tiles: Tile[];
  text: Phrase;
  notes: Phrase[];
  sign: Badge | null;
  badges: Badge[];
  is_chosen: boolean;
  is_primary: boolean;
  tally: [count: number, most: number] | null;
  tap: Tap | null;
}

type Part =
  | { kind: "heading" | "words" | "aside"; text: Phrase }
  | { kind: "code" | "copyable"; text: string }
  | { kind: "list"; items: ListItem[] }
  | { kind: "listing"; lines: ListingLine[] }
  | { kind: "source"; label: string; text: Phrase; button: Button | null }
  | ({ kind: "message" } & Message)
  | { kind: "tiles"; label: string; tiles: Tile[] }
  | { kind: "cards"; cards: Card[] }
  | { kind: "field"; field: Field; button: Button | null }
  | { kind: "buttons"; buttons: Button[] }
  | ({ kind: "table" } & Table)
  | { kind: "dock"; parts: Part[] }
  | ({ kind: "picture" } & Picture)
  | { kind: "link"; address: string }
  | { kind: "progress" };

interface Topic { screen: number; subject: number; turn: number; asked: number | null }

interface PageScreen {
  topic: Topic;
  title: string;
  place: string;
  signs: Badge[];
  status: { state: string; words: Phrase; button: Button | null } | null;
  tabs: Tab[];
  lead: Part[];
  figure: Part[];
  body: Part[];
  notice: Phrase;
  footer: (Button | null)[];
  menu: Button[];
  is_asking: boolean;
  spoken: string;
}

interface Place { address: string; is_passing: boolean; parent: [address: string, name: string] | null }
interface AnswerRow { lesson: string; id: string; version?: string; before: string; after: string }
interface Download { lesson: string; ids: string[]; header: string }
interface SavedLine { file: string; line: string }
interface Loaded { added: Record<string, string>; words: string }
interface ClassReport { title: string; parts: Part[]; lesson: [title: string, address: string] | null }
interface Welcome { ticket: string; is_new: boolean; asks_name: boolean; done: number }
interface Farewell { why: "code" | "name" | "elsewhere" | "refused" | "over" | "stopped"; words: string }
interface ServerStatus { asks_name: boolean; accepts_origin: boolean }

/** Each message has just one of these. */
interface ToPage {
  welcome?: Welcome;
  save?: SavedLine[];
  answers?: AnswerRow[];
  report?: ClassReport | null;
  /** With no screen, only some rows of its pictures have changed. */
  frame?: { screen: PageScreen | null; rows: [number, Run[]][] };
  place?: Place;
  loaded?: Loaded;
  notice?: Phrase;
  done?: number;
  end?: Farewell;
}

type Texts = [field: number, text: string][];
/** An act, before it has its number. */
interface Deed { topic?: Topic; texts?: Texts; action?: Action }
type Action = SentTap | { upload: { file: number; text: string } } | { load: null } | { files: ChosenFile[] };
interface ChosenFile { name: string; bytes: number[] }
interface Act extends Deed { number: number }
interface Hello { code: string; name: string; ticket: string; token: string; size: number[]; reduces_motion: boolean }
type FromPage = { hello: Hello } | { act: Act } | { resize: number[] } | { ping: null };

// The rest never leave the page.

type Child = Node | string | false | null | undefined;
type Fill = (left: number, top: number, right: number, bottom: number) => void;
/** What is kept with an entry of the browser's history. */
interface Entry { previous?: string; isPassing?: boolean; isMenu?: boolean }
interface Door { words: string; asksName?: boolean; asksCode?: boolean; action?: string }

interface ViewState {
  name: string;
  code: string;
  screen?: PageScreen;
  place?: Place;
  door?: Door;
  trouble?: "slow" | "down" | "full" | "origin";
  isNamed: boolean;
  hasEnded: boolean;
  isServerUp: boolean;
  /** The connection has been down for more than a moment. */
  isLongLost: boolean;
  /** The server has yet to act on all that was done while there was no connection. */
  isCatchingUp: boolean;
}

/** The way to the session. */
interface SessionLink {
  /** Whether it is to keep trying. */
  isWanted: boolean;
  isUp: boolean;
  open(): void;
  send(message: FromPage): void;
  /** Sends whatever is new in the outbox, if it can. */
  flush(): void;
}

interface LinkUser {
  hello(): Hello;
  welcomed(welcome: Welcome): void;
  receive(message: ToPage): void;
  acknowledged(number: number): void;
  /** It is called again once the server has been asked why. */
  lost(status?: ServerStatus | "full" | "down"): void;
  ended(farewell: Farewell): void;
}

interface HistoryUser {
  go(address: string, newCode: string): void;
  /** Says whether it was open. */
  closeMenu(): boolean;
  /** The history has come to rest, and can follow the screen again. */
  settle(): void;
}

interface InputUser {
  tap(tap: Tap): void;
  type(field: Field): void;
  /** Says whether a button has this key. */
  press(key: string): boolean;
}
