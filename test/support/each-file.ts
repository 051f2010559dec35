import { afterAll } from "vitest";
import { closeWorlds } from "./world.js";

afterAll(closeWorlds);
