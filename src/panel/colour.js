// One colour, as the browser's picker and as hex text.
import {make} from './dom.js';

/** @typedef {import('./show.js').QueryNode} QueryNode */
/** @typedef {import('./show.js').Scope} Scope */

/**
 * @param {number[]} levels each from 0 to 1
 * @returns {string}
 */
function hexOf(levels) {
    const bytes = levels.map(level => Math.round(255 * Math.min(Math.max(level, 0), 1)));
    return `#${bytes.map(byte => byte.toString(16).padStart(2, '0')).join('')}`;
}

/**
 * @param {Scope} scope
 * @param {QueryNode} node
 * @param {string} label
 * @returns {HTMLElement[]}
 */
export function colourInputs(scope, node, label) {
    const picker = make('input', {type: 'color', name: node.FULL_PATH, 'aria-label': label});
    const typed = make('input', {'aria-label': `${label}, typed`, autocapitalize: 'off', spellcheck: 'false'});
    /**
     * The picker has no alpha, so it sends back the one that is there, if any.
     * @type {number[]}
     */
    let alpha = [];
    picker.oninput = () => {
        const levels = [1, 3, 5].map(at => parseInt(picker.value.slice(at, at + 2), 16) / 255);
        scope.show.send(node.FULL_PATH, ...levels, ...alpha);
    };
    typed.onchange = () => {
        scope.show.send(node.FULL_PATH, typed.value);
        typed.blur();
    };
    typed.onblur = () => scope.show.command('LISTEN', node.FULL_PATH);
    scope.listen(node.FULL_PATH, values => {
        const levels = values.map(Number),
            opaque = hexOf(levels.slice(0, 3));
        alpha = levels.slice(3);
        if (picker.value !== opaque) picker.value = opaque;
        if (document.activeElement !== typed) typed.value = alpha[0] < 1 ? hexOf(levels) : opaque;
    });
    return [picker, typed];
}
