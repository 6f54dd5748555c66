// The shapes that the form's modules pass around.

export type Words = { en: string; es: string };
export type Answers = Record<string, any>;
export type When = { name: string; codes: string[] };

/** A question, an attachment, a part or a repeat, as `form_spec.py` writes it. */
export interface Item {
  type: "question" | "attachment" | "part" | "repeat";
  name: string;
  when: When[];
  /** It is not shown here while all of these hold. */
  unless?: When[];
  items: Item[];
  limits?: [number, number] | null;
  shortcuts?: Words[];
}

export type QuickPage = "school" | "block" | "closing";

export interface Spec {
  /** There is no server: surveys leave as files. */
  standalone?: boolean;
  forms: Record<string, Item>;
  quick: Record<QuickPage, { name: string; when: When[] }[]>;
  priorities: Record<string, Words>;
  limits: { rows: number };
  places: [string, string, string][];
}

export interface School {
  school_id: string;
  school_name: string;
  school_codes?: string[] | null;
  country?: string | null;
  admin_code?: string | null;
  municipality?: string | null;
  latitude?: number | null;
  longitude?: number | null;
  pupils?: number | null;
  blocks?: string[];
  team?: string;
  order?: number;
  state?: "pending" | "partly" | "visited";
  /** This phone's revisions of the school that the server had when it gave `state`. */
  after?: string[];
}

export interface Revision {
  id: string;
  body: { media: Record<string, { size: number }> };
}

export interface Result {
  revision: string;
  state: "partly" | "visited";
  blocks: { id: string; name: string | null; priority: string; reasons: Words | null; next_step: Words | null }[];
}

/** See `records.js`. */
export interface PhoneRecord {
  id: string;
  form: string;
  answers: Answers;
  changedAt: number;
  editing: boolean;
  outgoing: Revision | null;
  sent: Revision | null;
  handed?: { revision: string; at: number; shared: boolean; whole: boolean };
  /** `after` is the revision that the phone had last sent. */
  result?: Result & { at: number; after?: string };
}

export interface Editor {
  record: PhoneRecord;
  form: Item;
  saving: Promise<boolean>;
  address(...steps: (string | number)[]): string;
  answer(row: Answers, answers: Answers): void;
  watch(follow: () => void): void;
}

export type Member = { name: string; team?: string | null };
