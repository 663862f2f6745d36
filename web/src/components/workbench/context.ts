import type { ReactiveControllerHost } from "lit";
import type { Linking } from "../../state/linking.js";
import type { Session } from "../../state/session.js";
import type { View } from "../../state/view.js";
import type { Source } from "../../worker/protocol.js";
import type { Tabs } from "./tabs.js";

/** What every part of a workbench is drawn from. */
export interface WorkbenchContext {
  host: ReactiveControllerHost;
  view: View;
  session: Session;
  linking: Linking;
  /** The last text that could be read, and whether the editor's text has a mistake since. */
  program: Source | undefined;
  stale: boolean;
  embedded: boolean;
  tabs: Tabs;
  change(part: Partial<View>): void;
  openMap(switching?: number): void;
}
