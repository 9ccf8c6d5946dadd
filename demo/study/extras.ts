// What a study may have beside its test: pages before it, and addresses after it.

export interface Question {
  text: string;
  /** Without them, the answer is typed. */
  choices?: string[];
}

export interface Extras {
  consent?: string;
  questions?: Question[];
  headphones?: true;
  /** Where the result is posted, and where the listener goes on to. */
  submit?: string;
  next?: string;
}

const MOST = { consent: 10_000, questions: 10, choices: 12, line: 300, address: 2000 };
/** What the record calls the answers to the pages of our own. */
export const [CONSENT, HEADPHONES] = ['Consent', 'Headphone check'];

export function checkText(name: string, text: unknown, least: number, most: number): string {
  if (typeof text !== 'string' || text.trim().length < least || text.length > most)
    throw new RangeError(
      `${name} must be text of ${least} to ${most} characters; got ${typeof text === 'string' ? text.length : typeof text}`,
    );
  return text;
}

function checkAddress(name: string, address: string): string {
  const url = URL.parse(checkText(name, address, 1, MOST.address), location.href);
  const isOwn = url?.protocol === 'http:' && url.origin === location.origin;
  if (!url || url.username || !(url.protocol === 'https:' || isOwn))
    throw new RangeError(
      `${name} must be https or on this site, with no password in it; got “${address}”`,
    );
  return address;
}

function checkList<Item>(name: string, list: Item[], least: number, most: number): Item[] {
  if (!Array.isArray(list) || list.length < least || list.length > most)
    throw new RangeError(
      `${name} must be a list of ${least} to ${most}; got ${Array.isArray(list) ? list.length : typeof list}`,
    );
  return list;
}

function checkQuestions(questions: Question[]): Question[] {
  const asked = [CONSENT, HEADPHONES];
  return checkList('the questions', questions, 1, MOST.questions).map((question, n) => {
    const text = checkText(`question ${n + 1}`, question?.text, 1, MOST.line);
    if (asked.includes(text))
      throw new RangeError(`question ${n + 1} must differ from the others; got “${text}”`);
    asked.push(text);
    const name = `the choices of question ${n + 1}`;
    const choices = question.choices && checkList(name, question.choices, 2, MOST.choices);
    return {
      text,
      choices: choices?.map((choice) => checkText(`each of ${name}`, choice, 1, MOST.line)),
    };
  });
}

/** Gives only those that are there. */
export const checkExtras = ({ consent, questions, headphones, submit, next }: Extras): Extras => ({
  ...(consent && { consent: checkText('the consent', consent, 1, MOST.consent) }),
  ...(questions && { questions: checkQuestions(questions) }),
  ...(headphones && { headphones: true }),
  ...(submit && { submit: checkAddress('the address for results', submit) }),
  ...(next && { next: checkAddress('the address to go on to', next) }),
});

export const placeOf = (address: string): string => new URL(address, location.href).href;
