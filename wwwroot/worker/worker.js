import "./shell.js";
import "./push.js";
