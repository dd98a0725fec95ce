// The cards that are needed all through a show.
import {button, card, isPressed, make, row, setPressed} from './dom.js';
import {action, toggle, widgets} from './widgets.js';

/** @typedef {import('./show.js').Scope} Scope */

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
export function piece(scope) {
    const name = make('input', {name: 'save-as', placeholder: 'name', 'aria-label': 'Name to save under'});
    const save = button('Save', () =>
        scope.show.send('/patch/save', ...(name.value.trim() ? [name.value.trim()] : [])),
    );
    return [
        card(
            'Piece',
            ...at(scope, '/patch/load', 'patch'),
            ...at(scope, '/scene/name', 'scene'),
            ...at(scope, '/look/palette'),
            row(name, save),
        ),
    ];
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function transport(scope) {
    return [
        card(
            'Transport',
            row(
                toggle(scope, '/transport/play', 'Play'),
                action(scope, '/transport/tap', 'Tap'),
                action(scope, '/transport/locate', 'Rewind', 0),
                action(scope, '/master/panic', 'Panic'),
            ),
            ...at(scope, '/transport/bpm'),
            ...at(scope, '/master/gain', 'volume'),
        ),
    ];
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function form(scope) {
    const list = make('div', {class: 'grid'}),
        progress = make('progress', {'aria-label': 'Progress through the section'}),
        release = action(scope, '/form/release', 'Release knobs');
    const buttons = [toggle(scope, '/form/hold', 'Hold'), release],
        controls = row(),
        whole = card('Sections', controls, progress, list);
    let shown = '';
    whole.hidden = true;
    scope.watch(({form: now}) => {
        if (shown !== JSON.stringify(now.sections)) {
            controls.replaceChildren(...(now.sections.length > 0 ? buttons : []));
            list.replaceChildren(
                ...now.sections.map(({number, name}) => action(scope, '/form/go', `${number} ${name}`.trim(), number)),
            );
        }
        shown = JSON.stringify(now.sections);
        whole.hidden = now.sections.length === 0;
        release.classList.toggle('filled', now.taken > 0);
        progress.setAttribute('value', String(now.progress));
        [...list.children].forEach((element, index) => setPressed(element, now.sections[index].number === now.section));
    });
    return [whole];
}

/** @type {(scope: Scope) => HTMLElement[]} */
export function cues(scope) {
    const list = make('div', {class: 'grid'}),
        none = make('p', {class: 'hint'}, 'Load a patch that lists cues.');
    let shown = '';
    scope.watch(status => {
        if (shown !== JSON.stringify(status.cues))
            list.replaceChildren(
                ...status.cues.map((cue, index) => action(scope, '/cue/go', `${index + 1} ${cue.patch}`, index + 1)),
            );
        shown = JSON.stringify(status.cues);
        none.hidden = status.cues.length > 0;
        [...list.children].forEach((element, index) => {
            setPressed(element, index + 1 === status.cue);
            element.classList.toggle('waits', index + 1 === status.cue && status.cue_waits);
        });
    });
    return [
        card(
            'Set',
            row(
                action(scope, '/cue/previous', 'Back'),
                action(scope, '/cue/next', 'Next'),
                toggle(scope, '/cue/run', 'Run'),
                toggle(scope, '/cue/loop', 'Loop'),
            ),
            none,
            list,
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
            ...at(scope, '/snapshot/glide'),
            ...at(scope, '/snapshot/morph'),
            row(...at(scope, '/snapshot/from'), ...at(scope, '/snapshot/to')),
        ),
    ];
}
