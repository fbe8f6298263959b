import { InvalidArgumentError } from "commander";

export const wholeNumber = (least: number) => (text: string) => {
  if (!/^\d{1,15}$/.test(text) || Number(text) < least)
    throw new InvalidArgumentError(`Expected a whole number, at least ${least}.`);
  return Number(text);
};
