import { accountRoutes } from "./account.ts";
import { fileRoutes } from "./files.ts";
import { jobRoutes } from "./jobs.ts";
import type { Route } from "./route.ts";
import { toolRoutes } from "./tools.ts";

export const ROUTES: Route[] = [...toolRoutes, ...jobRoutes, ...fileRoutes, ...accountRoutes];
