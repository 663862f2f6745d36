interface Policy {
  createScriptURL(address: string): string;
}

declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;

let policy: Policy | undefined;

function trusted(address: string): string {
  if (typeof trustedTypes === "undefined") return address;
  try {
    policy ??= trustedTypes.createPolicy("anf-playground", { createScriptURL: (own) => own });
    return policy.createScriptURL(address);
  } catch {
    // A page may limit the names of policies and still take plain addresses.
    return address;
  }
}

/** Stands in for `Worker` in the code that Vite writes, so that it starts in a page that requires Trusted Types. */
export function TrustedWorker(address: string, options?: WorkerOptions): Worker {
  try {
    return new Worker(trusted(address), options);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new Error("This page’s security policy must allow “trusted-types lit-html anf-playground”.");
  }
}
