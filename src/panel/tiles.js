// Patches and scenes as grids of pictures. nacci draws one at a time, and only those that are in view are asked for.
import {isInView, make, pause, setPressed} from './dom.js';

/** @typedef {import('./show.js').Scope} Scope */

const POLL_MS = 300,
    BEING_DRAWN = 202;

/** @type {Map<string, string>} each thumbnail that has been asked for: its address here, or '' while it is drawn */
const known = new Map();

/** @type {(path: string) => Promise<void>} */
async function ask(path) {
    const response = await fetch(path);
    if (response.status === BEING_DRAWN) known.set(path, '');
    else known.set(path, response.status === 200 ? URL.createObjectURL(await response.blob()) : '/panel/icon.svg');
}

async function fillVisible() {
    let isDrawing = false;
    for (const picture of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('[data-thumbnail]'))) {
        const path = picture.dataset.thumbnail || '';
        if (isInView(picture) && !known.get(path) && !(isDrawing && known.has(path))) await ask(path);
        if (isInView(picture) && known.get(path) === '') isDrawing = true;
        if (!known.get(path)) continue;
        picture.style.backgroundImage = `url(${known.get(path)})`;
        delete picture.dataset.thumbnail;
    }
}

export async function keepThumbnailsFilled() {
    for (;;) {
        if (!document.body.classList.contains('offline')) await fillVisible().catch(console.warn);
        await pause(POLL_MS);
    }
}

/**
 * @param {Scope} scope
 * @param {string} address of a scene's name, or /patch/load
 * @returns {HTMLElement}
 */
export function tiles(scope, address) {
    const kind = address === '/patch/load' ? 'patch' : 'scene',
        names = scope.show.node(address)?.RANGE?.[0].VALS || [];
    const buttons = names.map(name => {
        const picture = make('span', {}),
            tile = make('button', {value: name, title: name}, picture, name);
        if (name !== 'none') picture.dataset.thumbnail = `/thumbnail/${kind}/${encodeURIComponent(name)}`;
        tile.onclick = () => scope.show.send(address, name);
        return tile;
    });
    /** @type {(name: string) => void} */
    const mark = name => buttons.forEach(tile => setPressed(tile, tile.value === name));
    if (kind === 'patch') scope.watch(status => mark(status.patch));
    else scope.listen(address, ([name]) => mark(String(name)));
    return make('div', {class: 'tiles', 'data-name': address}, ...buttons);
}
