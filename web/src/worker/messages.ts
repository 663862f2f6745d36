import type { Diagnostic } from "../api/generated.js";
import type { Service } from "./service.js";

export type Method = keyof Service;
export type Arguments<M extends Method> = Parameters<Service[M]>;
export type Result<M extends Method> = ReturnType<Service[M]>;

export type Request =
  | { kind: "start"; module: WebAssembly.Module }
  | { kind: "call"; method: Method; args: unknown[]; acknowledge: boolean };

export type Reply =
  | { kind: "ready" }
  | { kind: "begun" }
  | { kind: "value"; value: unknown }
  | { kind: "refused"; diagnostic: Diagnostic }
  | { kind: "crashed"; message: string };
