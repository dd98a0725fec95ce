// A layer's palette: the built-in ones as swatches, and the colours of the present one to edit.
import {button, card, make, setPressed} from './dom.js';
import {textField, widgets} from './widgets.js';

/** @typedef {import('./show.js').Scope} Scope */

const COLOURS_MAX = 256;

/**
 * @param {string} list as nacci writes it
 * @returns {string[]} each as #rrggbb
 */
function coloursOf(list) {
    return list.split(' ').map(colour => `#${colour.replace('#', '')}`);
}

/**
 * @param {HTMLElement} element
 * @param {string[]} colours
 */
function paint(element, colours) {
    const loop = [...colours, colours[0]].join();
    // A browser that cannot mix in Oklab ignores the second of these.
    element.style.backgroundImage = `linear-gradient(to right, ${loop})`;
    element.style.backgroundImage = `linear-gradient(to right in oklab, ${loop})`;
}

/**
 * @param {Scope} scope
 * @param {string} address
 * @param {Record<string, string>} lists the colours of each built-in palette
 * @returns {HTMLElement}
 */
export function swatches(scope, address, lists) {
    const buttons = Object.entries(lists).map(([name, list]) => {
        const swatch = button(name, () => scope.show.send(address, name));
        swatch.dataset.address = address;
        paint(swatch, coloursOf(list));
        return swatch;
    });
    scope.listen(address, ([name]) => buttons.forEach(swatch => setPressed(swatch, swatch.textContent === name)));
    return make('div', {class: 'swatches'}, ...buttons);
}

/**
 * Any edit makes the palette a list of the user's own.
 * @param {Scope} scope
 * @param {string} address
 * @param {Record<string, string>} lists
 * @returns {HTMLElement[]}
 */
function editor(scope, address, lists) {
    /** @type {string[]} */
    let colours = [];
    const preview = make('div', {class: 'gradient'}),
        stops = make('div', {class: 'stops'});
    const add = button('Add colour', () => {
        send([...colours, colours[colours.length - 1]]);
        stops.scrollLeft = stops.scrollWidth;
    });

    /** @type {(index: number) => HTMLElement} */
    function stop(index) {
        const input = make('input', {type: 'color', 'aria-label': `Colour ${index + 1}`});
        input.oninput = () => send(colours.map((colour, at) => (at === index ? input.value : colour)));
        const remove = button('×', () => send(colours.filter((_, at) => at !== index)));
        remove.setAttribute('aria-label', `Remove colour ${index + 1}`);
        return make('div', {}, input, remove);
    }

    /**
     * The inputs are kept, since one of them may have its picker open.
     * @param {string[]} next
     */
    function display(next) {
        colours = next;
        while (stops.children.length < colours.length) stops.append(stop(stops.children.length));
        for (const surplus of [...stops.children].slice(colours.length)) surplus.remove();
        stops.querySelectorAll('input').forEach((input, index) => {
            if (input.value !== colours[index]) input.value = colours[index];
        });
        for (const remove of stops.querySelectorAll('button')) remove.disabled = colours.length === 1;
        add.disabled = colours.length === COLOURS_MAX;
        paint(preview, colours);
    }

    /** @param {string[]} next */
    function send(next) {
        display(next);
        scope.show.send(address, next.join(' '));
    }

    scope.listen(address, ([value]) => display(coloursOf(lists[String(value)] || String(value))));
    return [preview, stops, add];
}

/**
 * @param {Scope} scope
 * @param {string} title
 * @param {string} look the address of a layer's look
 * @returns {HTMLElement[]} none if that layer has no scene
 */
export function paletteCard(scope, title, look) {
    const node = scope.show.node(`${look}/palette`);
    if (!node || !node.SWATCHES) return [];
    return [
        card(
            title,
            swatches(scope, node.FULL_PATH, node.SWATCHES),
            ...editor(scope, node.FULL_PATH, node.SWATCHES),
            textField(scope, node, 'list or file'),
            ...widgets(scope, scope.show.node(`${look}/palette_glide`), 'glide'),
        ),
    ];
}
