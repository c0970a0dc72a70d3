/** Solutions with a bug, for a visitor who has none. */

import python from "../../../examples/wrong.py?raw";
import model from "../../../src/signalcab/contest/submission.cpp?raw";

export const EXAMPLES = {
  python,
  // The model solution without its heading, and with a right turn that waits for green.
  cpp: model.slice(model.indexOf("#include")).replace("turn == 0 || turn == 3", "turn != 2"),
};
