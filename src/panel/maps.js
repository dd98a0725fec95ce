// The map editor.
import {button, byId, card, make, row} from './dom.js';
import {nameOf, widgetsUnder} from './widgets.js';

/** @typedef {import('./show.js').QueryNode} QueryNode */
/** @typedef {import('./show.js').Scope} Scope */

/**
 * @param {QueryNode[]} nodes
 * @returns {QueryNode[]}
 */
function methodsOf(nodes) {
    return nodes.flatMap(node => (node.CONTENTS ? methodsOf(Object.values(node.CONTENTS)) : [node]));
}

/**
 * @param {string} id
 * @param {string[]} addresses
 */
function suggest(id, addresses) {
    byId(id).replaceChildren(...[...new Set(addresses)].map(value => make('option', {value})));
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function newMap(scope) {
    const {show} = scope,
        methods = methodsOf(show.children('').filter(node => node.FULL_PATH !== '/map'));
    const signals = methods.filter(node => node.ACCESS === 1).map(node => node.FULL_PATH);
    suggest(
        'to-addresses',
        methods.filter(node => node.ACCESS === 3 && /^[fiT]$/.test(node.TYPE)).map(node => node.FULL_PATH),
    );
    let heard = '-';
    scope.watch(({sources}) => {
        if (heard !== sources.join()) suggest('from-addresses', [...sources, ...signals]);
        heard = sources.join();
    });
    const name = make('input', {
        name: 'new-map',
        placeholder: 'name',
        'aria-label': 'Name of a new map',
        autocapitalize: 'off',
    });
    const add = button('Add', () => {
        const wanted = name.value.trim().replace(/[\s/?*[\]{}#;,="]+/g, '-') || 'map';
        let free = wanted;
        for (let copy = 2; show.children('/map').some(map => nameOf(map).toLowerCase() === free.toLowerCase()); copy++)
            free = `${wanted}-${copy}`;
        show.send(`/map/${free}/from`, '/voice/1/env');
        name.value = '';
    });
    return [
        card(
            'New map',
            row(name, add),
            make('p', {class: 'hint'}, 'For a controller: press Learn, touch a control on any page, and move a knob.'),
        ),
    ];
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function maps(scope) {
    return scope.show
        .children('/map')
        .reverse()
        .map(map => card(nameOf(map), ...widgetsUnder(scope, map.FULL_PATH)));
}
