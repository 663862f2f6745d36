import { listingOf } from "../../components/editor/fixed-source.js";
import type { Call } from "../../state/session.js";
import { taskInfo } from "./question.js";
import type { Sheet, SheetOptions } from "./sheet.js";

export async function convertSheet(call: Call, { source, task, width }: SheetOptions): Promise<Sheet> {
  return {
    prompt: taskInfo(task).explanation,
    listing: listingOf(source.text, undefined),
    candidates: [],
    round: 0,
    rounds: 1,
    hints: await call("hints", source, { task, width }),
    lacking: ({ answer }) => (answer.trim() ? undefined : "Write your answer first."),
    async mark(call, { answer }) {
      const checked = await call("check", source, answer, { task });
      return { ...checked, message: checked.mistake?.message, place: checked.mistake?.question };
    },
    solution: async (call) => ({
      message: "Other names, and other ways, can be right too.",
      listing: await call("solution", source, { task, width }),
    }),
  };
}
