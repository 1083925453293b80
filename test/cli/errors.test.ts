import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { explain, UsageError } from "../../bindings/cli/errors";
import { LEUKAEMIA, scratch, text } from "./support";

const file = scratch();
const failure = (...parts) =>
  text(...parts).then(
    () => expect.unreachable("the command succeeded"),
    (error) => ({ isUsage: error instanceof UsageError, message: explain(error).join("\n") }),
  );
const ONE_GROUP = LEUKAEMIA.replace(" --group treatment", "");

test.each([
  ["survive", '"survive" is not a command'],
  ["constructor", '"constructor" is not a command'],
  ["proportions", "at least one EVENTS/TRIALS"],
  ["proportions 4", "must be written EVENTS/TRIALS"],
  ["rates 3/1,200", "must be a plain number"],
  ["proportions 1/2 --time t", '"--time" is not an option'],
  ["proportions 1/2 --level", "--level needs a value"],
  ["proportions 1/2 --level --json", "--level needs a value"],
  ["proportions 1/2 --level 95", "--level is 95"],
  ["proportions 1/2 --level 0.9 --level 0.8", "given twice"],
  ["proportions 1/2 --json=no", "takes no value"],
  ["proportions 1/2 --json --csv", "not both"],
  ["proportions 1/2 --contrast ratio", "--contrast needs two groups"],
  ["proportions 1/2 --method jeffreys --mid-p", '--mid-p does not apply with method "jeffreys"'],
  ["proportions 1/2 --plot trial.csv", "ends in .svg"],
  ["rates 1/2 3/4 --contrast odds-ratio", '--contrast is "odds-ratio"'],
  ["means a.csv", "--value COL is needed"],
  ["means a.csv b.csv --value x", '"b.csv" is a second'],
  ["means a.csv --value x --decimal dot", "point or comma"],
  ["means a.csv --value x --reference a", "--reference needs --group"],
  ["survival a.csv --time t", "--status COL is needed"],
  [`${LEUKAEMIA} --censored relapsed`, "not both"],
  [`${LEUKAEMIA} --at -1`, "a value of --at is -1"],
  [`${LEUKAEMIA} --at 1,000`, "must be a plain number"],
  [`${LEUKAEMIA} --null-value 0.1`, "--null-value needs --at"],
  [`${LEUKAEMIA} --contrast efficacy`, "--contrast efficacy needs --at"],
  [`${LEUKAEMIA} --rho 2`, "--rho does not apply"],
  [`${ONE_GROUP} --weights gehan`, "--weights needs two groups"],
  [`${ONE_GROUP} --seed 2`, "--seed needs two groups, a fiducial --method"],
])("%s is a mistake of usage", async (command, message) => {
  expect(await failure(command)).toEqual({ isUsage: true, message: expect.stringContaining(message) });
});

test.each([
  ["proportions 12/11", '"12/11": events is 12'],
  ["means absent.csv --value x", "cannot read absent.csv: there is no such file"],
  ["means examples --value x", "it is a folder"],
  ["means examples/leukaemia.csv --value x", 'the columns on line 1 are "weeks", "relapsed", "treatment"'],
  ["proportions 1/2 --plot absent/out.svg", "cannot write absent/out.svg"],
])("%s fails", async (command, message) => {
  expect(await failure(command)).toEqual({ isUsage: false, message: expect.stringContaining(message) });
});

test.each([
  ["t,s,g\n1,1,a\n2,2,a\n", "", /line 3, column "s" is "2"[\s\S]*--event VALUE/],
  ["t,s,g\n1,1,a\n,1,a\n", "", /line 3, column "t" is empty[\s\S]*--drop-missing/],
  ["t;s;g\n1.234;1;a\n", "", /could be 1.234 or 1234[\s\S]*--decimal/],
  ["t,s,g\n1,1,a\n", "--encoding klingon", /"klingon" is unknown[\s\S]*--encoding/],
  ["t,s,g\n1,1,a\n", "--reference b", /the groups are "a"[\s\S]*--reference/],
])("the fault in %j %s names its remedy", async (content, flags, message) => {
  const path = file("bad.csv", content);
  expect((await failure("survival", [path], "--time t --status s --group g", flags)).message).toMatch(message);
});

test("too many curves to draw are refused, and no figure is left", async () => {
  const path = file("many.csv", `t,s,g\n${Array.from({ length: 60 }, (_, i) => `1,1,g${i}\n`).join("")}`);
  const { message } = await failure("survival", [path], "--time t --status s --group g --plot", [file("many.svg")]);
  expect(message).toMatch(/at most \d+ curves, but the file has 60 groups/);
  expect(existsSync(file("many.svg"))).toBe(false);
});
