import { fromFragment, type State, toFragment } from "./state.js";

const KEY = "regcomp-playground";

/** What the tab's storage holds. */
interface Draft {
  /** The address at which it was typed. */
  readonly fragment: string;
  /** False once the tab has gone on to another link. */
  readonly isShown: boolean;
  readonly state: State;
}

/**
 * Keeps what the user types in two places. The address can be shared, but it is short, and browsers limit how often it
 * changes. The tab's storage takes every keystroke and far more text, so it is what a reload reads.
 */
export class Saver {
  private isInStorage = true;
  private isInAddress = true;

  /** Whether leaving the page now would lose something. */
  get isAtRisk(): boolean {
    return !this.isInStorage && !this.isInAddress;
  }

  /** A reload may come back to an earlier address, if the address changed while the reload was under way. */
  load(isReload: boolean): { state: State; warnings: string[] } {
    const draft = readDraft();
    if (draft && (draft.fragment === location.hash || (isReload && draft.isShown))) {
      return { state: draft.state, warnings: this.saveInAddress(draft.state) };
    }
    if (draft) writeDraft({ ...draft, isShown: false });
    this.isInAddress = true;
    return fromFragment(location.hash);
  }

  saveDraft(state: State): void {
    this.isInAddress = false;
    this.isInStorage = writeDraft({ fragment: location.hash, isShown: true, state });
  }

  /** Returns a warning if the address cannot hold all of the state. */
  saveInAddress(state: State): string[] {
    const { fragment, omitted } = toFragment(state);
    const subject = `The ${omitted.join(" and the ")} ${omitted.length > 1 ? "are" : "is"}`;
    let fault = omitted.length > 0 ? `${subject} too long for the address` : undefined;
    try {
      history.replaceState(null, "", fragment);
    } catch {
      fault = "The browser did not let the address change";
    }
    this.saveDraft(state);
    this.isInAddress = fault === undefined;
    if (fault === undefined) return [];
    const onReload = this.isInStorage ? "This tab keeps it across a reload." : "A reload will lose it too.";
    return [`${fault}, so a link will not hold all that you typed. ${onReload}`];
  }
}

// Storage throws where the user has turned it off, and when it is full.

function readDraft(): Draft | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

function writeDraft(draft: Draft): boolean {
  try {
    // If the new draft does not fit, the old one must not come back in its place.
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}
