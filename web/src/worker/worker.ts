import { instantiate } from "../api/engine.js";
import type { Method, Reply, Request } from "./messages.js";
import { isRefusal } from "./problem.js";
import { service } from "./service.js";

function reply(message: Reply): void {
  postMessage(message);
}

function answer(method: Method, args: unknown[], acknowledge: boolean): void {
  if (acknowledge) reply({ kind: "begun" });
  try {
    reply({ kind: "value", value: Reflect.apply(service[method], undefined, args) });
  } catch (error) {
    if (isRefusal(error)) reply({ kind: "refused", diagnostic: { ...error, message: error.message } });
    else crash(error);
  }
}

function crash(error: unknown): void {
  reply({ kind: "crashed", message: String(error) });
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.kind === "start") instantiate(data.module).then(() => reply({ kind: "ready" }), crash);
  else answer(data.method, data.args, data.acknowledge);
});
