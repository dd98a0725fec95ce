// The cards that are needed all through a show.
import {button, card, isPressed, make, row, setPressed} from './dom.js';
import {swatches} from './palette.js';
import {Scope} from './show.js';
import {tiles} from './tiles.js';
import {action, toggle, widgets} from './widgets.js';

/**
 * @param {Scope} scope
 * @param {string} address
 * @param {string} [label]
 * @returns {HTMLElement[]}
 */
function at(scope, address, label) {
    return widgets(scope, scope.show.node(address), label);
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function macros(scope) {
    const grid = make('div', {class: 'macros'}),
        whole = card('Macros', grid),
        faders = new Scope(scope.show);
    /** @type {Map<string, string>} */
    const names = new Map();
    scope.endings.push(() => faders.end());
    for (const {FULL_PATH} of scope.show.children('/macro')) {
        scope.listen(`${FULL_PATH}/name`, ([name]) => {
            if (names.get(FULL_PATH) === name) return;
            names.set(FULL_PATH, String(name));
            faders.end();
            grid.replaceChildren(...[...names].flatMap(([path, own]) => (own ? at(faders, `${path}/value`, own) : [])));
            whole.hidden = grid.children.length === 0;
        });
    }
    return [whole];
}

let chosenKind = 'Patches';

/** @type {(scope: Scope) => HTMLElement[]} */
export function library(scope) {
    const name = make('input', {name: 'save-as', placeholder: 'name', 'aria-label': 'Name to save under'});
    const save = button('Save', () =>
        scope.show.send('/patch/save', ...(name.value.trim() ? [name.value.trim()] : [])),
    );
    const holder = make('div', {class: 'controls'}),
        listed = new Scope(scope.show);
    /** @type {Record<string, () => HTMLElement>} */
    const grids = {
        Patches: () => tiles(listed, '/patch/load'),
        Scenes: () => tiles(listed, '/scene/name'),
        Palettes: () => swatches(listed, '/look/palette', scope.show.node('/look/palette')?.SWATCHES || {}),
    };
    const choosers = Object.keys(grids).map(kind => button(kind, () => choose(kind)));
    scope.endings.push(() => listed.end());

    /** @param {string} kind */
    function choose(kind) {
        chosenKind = kind;
        choosers.forEach(chooser => setPressed(chooser, chooser.textContent === kind));
        listed.end();
        holder.replaceChildren(grids[kind]());
    }

    choose(chosenKind);
    return [make('section', {class: 'library'}, row(...choosers), holder, row(name, save))];
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function transport(scope) {
    return [
        card(
            'Transport',
            row(
                toggle(scope, '/transport/play', 'Play'),
                action(scope, '/transport/locate', 'Rewind', 0),
                action(scope, '/master/panic', 'Panic'),
            ),
            row(
                action(scope, '/transport/tap', 'Tap'),
                action(scope, '/transport/half', '÷ 2'),
                action(scope, '/transport/double', '× 2'),
            ),
            ...at(scope, '/transport/bpm'),
            ...at(scope, '/master/gain', 'volume'),
        ),
    ];
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function snapshots(scope) {
    const store = button('Store', () => setPressed(store, !isPressed(store)));
    const slots = [1, 2, 3, 4, 5, 6, 7, 8].map(number => {
        const slot = action(scope, '/snapshot/recall', String(number), number);
        slot.onclick = () => {
            scope.show.send(isPressed(store) ? '/snapshot/store' : '/snapshot/recall', number);
            setPressed(store, false);
        };
        return slot;
    });
    scope.watch(status => slots.forEach((slot, index) => slot.classList.toggle('filled', status.snapshots[index])));
    return [
        card(
            'Snapshots',
            row(
                store,
                action(scope, '/edit/randomise', 'Vary'),
                action(scope, '/edit/undo', 'Undo'),
                action(scope, '/edit/redo', 'Redo'),
            ),
            make('div', {class: 'eight'}, ...slots),
            ...at(scope, '/snapshot/morph'),
        ),
    ];
}
