import type { ReactiveController, ReactiveControllerHost } from "lit";
import { type Problem, problemOf } from "../worker/problem.js";
import type { Call, Session } from "./session.js";

/** Keeps the engine's answer for the host's present inputs. New inputs cancel the old job; its value stays until the next one comes, and no inputs have no value. */
export class Query<Inputs extends unknown[], Value> implements ReactiveController {
  value: Value | undefined;
  problem: Problem | undefined;
  private readonly host: ReactiveControllerHost & { session: Session; isConnected: boolean };
  private readonly inputs: () => readonly [...Inputs] | undefined;
  private readonly work: (call: Call, ...inputs: Inputs) => Promise<Value>;
  private asked: readonly unknown[] | undefined;
  private job: AbortController | undefined;

  constructor(
    host: Query<Inputs, Value>["host"],
    inputs: () => readonly [...Inputs] | undefined,
    work: (call: Call, ...inputs: Inputs) => Promise<Value>,
  ) {
    this.host = host;
    this.inputs = inputs;
    this.work = work;
    host.addController(this);
  }

  get pending(): boolean {
    return this.job !== undefined;
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.cancel();
  }

  hostUpdate(): void {
    const inputs = this.host.isConnected ? this.inputs() : undefined;
    if (inputs?.every((input, at) => this.asked && input === this.asked[at])) return;
    this.cancel();
    if (inputs) this.ask(inputs);
    else if (this.host.isConnected) [this.value, this.problem] = [undefined, undefined];
  }

  private readonly retry = () => {
    if (this.problem?.code !== "stopped" && this.problem?.code !== "download") return;
    this.asked = undefined;
    this.host.requestUpdate();
  };

  private cancel(): void {
    if (this.asked) this.host.session.resumed.removeEventListener("resume", this.retry);
    this.job?.abort();
    this.job = undefined;
    this.asked = undefined;
  }

  private async ask(inputs: readonly [...Inputs]): Promise<void> {
    const job = new AbortController();
    this.job = job;
    this.asked = inputs;
    this.host.session.resumed.addEventListener("resume", this.retry);
    const outcome = await this.host.session
      .perform((call) => this.work(call, ...inputs), job)
      .then(
        (value) => ({ value, problem: undefined }),
        (error) => ({ value: this.value, problem: problemOf(error) }),
      );
    if (this.job !== job) return;
    this.job = undefined;
    this.value = outcome.value;
    this.problem = outcome.problem;
    this.host.requestUpdate();
  }
}

/** A query tells inputs apart by identity. This gives back the same object for as long as its fields are the same. */
export function stabilizer<Options extends object>(): (options: Options) => Options {
  let last: Options | undefined;
  return (options) => {
    if (!last || JSON.stringify(last) !== JSON.stringify(options)) last = options;
    return last;
  };
}
