// The page in Firefox.
import { opener } from "./browsers.js";
import { testTasks } from "./tasks.js";

testTasks("firefox-esr", opener("firefox-esr"));
