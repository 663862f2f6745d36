import { use } from "./use.js";

use().then((result) => postMessage(result));
