// Plain values: the control for each format, and what its text means.
// A value is put into the one spelling that the endpoint, Java and a seed file all read alike.

class Mistake extends Error {}

const INPUT_TYPES = { date: 'date', time: 'time', month: 'month', 'local-date-time': 'datetime-local', instant: 'datetime-local' };
const INPUT_MODES = { integer: 'numeric', decimal: 'decimal', count: 'numeric' };
const FORMAT_HINTS = { instant: 'in your time zone', json: 'as JSON', bytes: 'in Base64' };

/** A number where JavaScript can hold it exactly, and otherwise its digits. */
const numberOrDigits = digits => String(Number(digits)) === digits ? Number(digits) : digits;

function wholeNumber(text) {
  const digits = /^[+-]?\d{1,3}([\s,']\d{3})+$/.test(text) ? text.replace(/[\s,']/g, '') : text;
  if (!/^[+-]?\d+$/.test(digits)) throw new Mistake('must be a whole number');
  return numberOrDigits(String(BigInt(digits)));
}

function decimalNumber(written) {
  const text = written.replace(/(?<=\d)[\s'](?=\d{3}(?!\d))/g, '');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new Mistake(`can be read in two ways: write ${text.replace(',', '')} or ${text.replace(',', '.')}`);
  }
  const parts = text.match(/^([+-]?)(\d*)(?:[.,](\d+))?$/)
    ?? text.match(/^([+-]?)(\d{1,3}(?:,\d{3})+)(?:\.(\d+))?$/) ?? text.match(/^([+-]?)(\d{1,3}(?:\.\d{3})+)(?:,(\d+))?$/);
  if (!parts || !/\d/.test(text)) throw new Mistake('must be a number');
  const [, sign, whole, fraction] = parts;
  return numberOrDigits(`${sign.replace('+', '')}${BigInt(whole.replace(/[.,]/g, ''))}${fraction ? `.${fraction}` : ''}`);
}

function countOf(text) {
  if (!/^\d{1,9}$/.test(text)) throw new Mistake('must be one whole number, such as 3');
  return Number(text);
}

function jsonValue(text) {
  try {
    return JSON.parse(text, exact);
  } catch {
    throw new Mistake('must be JSON, such as {"size": "large"}');
  }
}

function base64(text) {
  try {
    return btoa(atob(text));
  } catch {
    throw new Mistake('must be Base64');
  }
}

const READERS = {
  integer: wholeNumber, decimal: decimalNumber, count: countOf, json: jsonValue, bytes: base64,
  boolean: text => text === 'true',
  instant: text => new Date(text).toISOString().replace('.000', ''),
};

/** Undefined for an empty control. Throws a Mistake for what cannot be read. */
function valueIn(control, format) {
  if (control.validity.badInput) throw new Mistake('is not complete');
  const text = format === 'text' ? control.value : control.value.trim();
  return text === '' ? undefined : (READERS[format] ?? String)(text);
}

const choiceText = (value, format) => format === 'boolean' ? { true: 'yes', false: 'no' }[value] : cellText(value);

function valueControl({ format, choices }, text, placeholder, attributes) {
  const control = choices
    ? html('select', attributes, html('option', { value: '' }, placeholder),
      choices.map(choice => html('option', { value: choice }, choiceText(choice, format))))
    : html(format === 'json' ? 'textarea' : 'input', {
      ...attributes, placeholder, type: INPUT_TYPES[format], inputmode: INPUT_MODES[format], autocomplete: 'off', spellcheck: 'false',
      max: { date: '9999-12-31', 'datetime-local': '9999-12-31T23:59' }[INPUT_TYPES[format]],
    });
  control.value = text ?? '';
  return control;
}
