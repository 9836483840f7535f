// Gives a dialog an entry of its own in the browser's history, so that Back closes it and stays on the page.
const OWN_ENTRY = "dialog";

export class BackStep {
  private isLeaving = false;
  /** It is set if the dialog was opened again before the browser had gone back. */
  private saveLater: (() => void) | undefined;

  /** `onTravel` is called when the reader has gone back or forward. */
  constructor(onTravel: () => void) {
    addEventListener("popstate", () => {
      const { isLeaving, saveLater } = this;
      this.isLeaving = false;
      this.saveLater = undefined;
      if (saveLater) this.enter(saveLater);
      else if (!isLeaving) onTravel();
    });
  }

  /** Calls `save` once the dialog's entry is the present one. */
  enter(save: () => void): void {
    if (this.isLeaving) {
      this.saveLater = save;
      return;
    }
    if (history.state !== OWN_ENTRY) history.pushState(OWN_ENTRY, "");
    save();
  }

  leave(): void {
    this.saveLater = undefined;
    if (this.isLeaving || history.state !== OWN_ENTRY) return;
    this.isLeaving = true;
    history.back();
  }
}
