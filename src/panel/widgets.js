// A control for any node of the OSCQuery tree, chosen by its type.
import {colourInputs} from './colour.js';
import {button, isPressed, make, setPressed} from './dom.js';
import {fader} from './fader.js';
import {tiles} from './tiles.js';

/** @typedef {import('./show.js').QueryNode} QueryNode */
/** @typedef {import('./show.js').Scope} Scope */

/**
 * @param {QueryNode} node
 * @returns {string}
 */
export function nameOf(node) {
    return node.FULL_PATH.slice(node.FULL_PATH.lastIndexOf('/') + 1);
}

/**
 * @param {Scope} scope
 * @param {string} address
 * @param {string} label
 * @param {number[]} values
 * @returns {HTMLButtonElement}
 */
export function action(scope, address, label, ...values) {
    const element = button(label, () => scope.show.send(address, ...values));
    element.dataset.address = address;
    element.dataset.argument = String(values.length ? values[0] : 1);
    return element;
}

/**
 * @param {Scope} scope
 * @param {string} address
 * @param {string} label
 * @returns {HTMLButtonElement}
 */
export function toggle(scope, address, label) {
    const element = button(label, () => scope.show.send(address, !isPressed(element)));
    element.dataset.address = address;
    scope.listen(address, ([isOn]) => setPressed(element, Boolean(isOn)));
    return element;
}

/**
 * @param {string} label
 * @param {HTMLElement[]} controls
 * @returns {HTMLElement}
 */
function field(label, ...controls) {
    return make('label', {class: 'field'}, make('span', {}, label), ...controls);
}

/**
 * A value that is not among the choices, such as an effect from a path, is added to them.
 * @param {Scope} scope
 * @param {QueryNode} node
 * @param {string} label
 * @returns {HTMLElement}
 */
function picker(scope, node, label) {
    /** @type {(name: string) => HTMLOptionElement} */
    const option = name => make('option', {value: name}, name);
    const select = make('select', {name: node.FULL_PATH}, ...((node.RANGE || [])[0].VALS || []).map(option));
    /** @type {(name: string) => void} */
    const display = name => {
        if (![...select.options].some(each => each.value === name)) select.append(option(name));
        if (select.value !== name) select.value = name;
    };
    select.onchange = () => scope.show.send(node.FULL_PATH, select.value);
    if (node.TAGS.includes('choice')) select.dataset.address = node.FULL_PATH;
    scope.listen(node.FULL_PATH, ([name]) => display(String(name)));
    return field(label, select);
}

/**
 * @param {Scope} scope
 * @param {QueryNode} node
 * @param {string} label
 * @returns {HTMLElement}
 */
export function textField(scope, node, label) {
    const input = make('input', {name: node.FULL_PATH, autocapitalize: 'off', spellcheck: 'false'});
    if (node.TAGS.includes('address')) input.setAttribute('list', `${nameOf(node)}-addresses`);
    input.onchange = () => scope.show.send(node.FULL_PATH, input.value);
    // Asking again brings back the true value, if what was typed was refused.
    input.onblur = () => scope.show.command('LISTEN', node.FULL_PATH);
    scope.listen(node.FULL_PATH, values => {
        if (document.activeElement === input) return;
        input.value = values.map(value => (typeof value === 'number' ? Number(value.toPrecision(6)) : value)).join(' ');
    });
    return field(label, input);
}

/**
 * It is lit while the value is `auto`. Pressed then, it keeps the numbers that are shown.
 * @param {Scope} scope
 * @param {QueryNode} node
 * @returns {HTMLElement}
 */
function autoButton(scope, node) {
    /** @type {import('./show.js').Value[]} */
    let shown = [];
    const element = button('auto', () => scope.show.send(node.FULL_PATH, ...(isPressed(element) ? shown : ['auto'])));
    scope.listen(node.FULL_PATH, values => {
        shown = values;
    });
    scope.watch(() => setPressed(element, scope.show.automatic.has(node.FULL_PATH)));
    return element;
}

/**
 * @param {Scope} scope
 * @param {QueryNode} node
 * @param {string} label
 * @returns {HTMLElement[]} what sets all the parts of a vector or a colour at once, if anything does
 */
function wholeValue(scope, node, label) {
    const controls = node.TAGS.includes('colour') ? colourInputs(scope, node, label) : [];
    if (node.TAGS.includes('auto') && node.TYPE.length > 1) controls.push(autoButton(scope, node));
    return controls.length > 0 ? [make('div', {class: 'field'}, make('span', {}, label), ...controls)] : [];
}

/**
 * @param {Scope} scope
 * @param {QueryNode | undefined} node
 * @param {string} [label]
 * @returns {HTMLElement[]} none for what the panel cannot set, or sets in a card of its own
 */
export function widgets(scope, node, label) {
    if (!node || node.CONTENTS || node.TAGS.includes('file') || node.SWATCHES) return [];
    if (node.FULL_PATH.endsWith('/scene/name')) return [tiles(scope, node.FULL_PATH)];
    const name = label || nameOf(node).replace(/_/g, ' ');
    if (node.TYPE === 'N' || node.TAGS.includes('event')) return [action(scope, node.FULL_PATH, name)];
    if (node.ACCESS === 2) return [];
    if (node.RANGE && node.RANGE[0].VALS) return [picker(scope, node, name)];
    if (node.TYPE === 'T') return [toggle(scope, node.FULL_PATH, name)];
    if (node.TYPE === 's' || node.TAGS.includes('range')) return [textField(scope, node, name)];
    return [...wholeValue(scope, node, name), ...[...node.TYPE].map((_, part) => fader(scope, node, name, part))];
}

/**
 * @param {Scope} scope
 * @param {string} address of a container
 * @returns {HTMLElement[]} for all in it but the signals
 */
export function widgetsUnder(scope, address) {
    return scope.show
        .children(address)
        .filter(node => node.ACCESS > 1)
        .flatMap(node => widgets(scope, node));
}
