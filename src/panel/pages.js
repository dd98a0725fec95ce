// What each tab shows. A part is built again only when one of its sections of the tree changes.
import {card} from './dom.js';
import {lampCard} from './lamps.js';
import {maps, newMap} from './maps.js';
import {paletteCard} from './palette.js';
import {library, macros, snapshots, transport} from './playing.js';
import {preview} from './preview.js';
import {timelines} from './timeline.js';
import {mixer, score} from './voices.js';
import {nameOf, widgets, widgetsUnder} from './widgets.js';

/** @typedef {import('./show.js').Scope} Scope */
/** @typedef {{sections: string[], column?: string, build: (scope: Scope) => HTMLElement[]}} Part */

/**
 * @param {string} title
 * @param {string[]} addresses of containers
 * @returns {Part}
 */
function plain(title, ...addresses) {
    return {
        sections: addresses.map(address => '/' + address.split('/')[1]),
        build(scope) {
            const controls = addresses.flatMap(address => widgetsUnder(scope, address));
            return controls.length > 0 ? [card(title, ...controls)] : [];
        },
    };
}

/**
 * @param {string} title
 * @param {string} section whose children are numbered
 * @returns {Part}
 */
function numbered(title, section) {
    return {
        sections: [section],
        build: scope =>
            scope.show
                .children(section)
                .map(node => card(`${title} ${nameOf(node)}`, ...widgetsUnder(scope, node.FULL_PATH))),
    };
}

/**
 * @param {(scope: Scope, title: string, address: string) => HTMLElement[]} build
 * @param {string} title
 * @param {string} address of the container that it shows
 * @returns {Part}
 */
function special(build, title, address) {
    return {sections: ['/' + address.split('/')[1]], build: scope => build(scope, title, address)};
}

/** @type {Part} */
const audioIn = {
    sections: [],
    build: scope => [card('Audio in', ...scope.show.children('/audio').flatMap(node => widgets(scope, node)))],
};

/** @type {Record<string, Part[]>} */
export const PAGES = {
    Play: [
        {sections: [], build: macros, column: 'left'},
        {sections: [], build: preview, column: 'left'},
        {sections: [], build: score, column: 'left'},
        {sections: [], build: timelines, column: 'top'},
        {sections: [], build: transport, column: 'middle'},
        {sections: [], build: snapshots, column: 'middle'},
        {sections: ['/patch'], build: library, column: 'right'},
    ],
    Voices: [
        {sections: ['/voice'], build: mixer},
        plain('Sequence', '/seq'),
        plain('Music', '/music'),
        plain('Harmony', '/harmony'),
        plain('Time', '/transport'),
        plain('Reverb', '/reverb'),
        plain('Echo', '/echo'),
    ],
    Scene: [
        plain('Scene', '/scene'),
        special(paletteCard, 'Palette', '/look'),
        plain('Camera', '/camera'),
        special(lampCard, 'Lamps', '/lamp'),
        plain('Look', '/look'),
    ],
    Effects: [
        numbered('Effect', '/fx'),
        plain('Second scene', '/layer', '/layer/scene'),
        special(paletteCard, 'Its palette', '/layer/look'),
        plain('Its camera', '/layer/camera'),
        special(lampCard, 'Its lamps', '/layer/lamp'),
        plain('Its look', '/layer/look'),
    ],
    Maps: [
        {sections: ['/scene', '/voice', '/fx', '/layer', '/lfo'], build: newMap},
        {sections: ['/map'], build: maps},
        numbered('LFO', '/lfo'),
        numbered('Macro', '/macro'),
    ],
    Setup: [
        plain('Sync', '/sync'),
        plain('Latency', '/latency'),
        plain('MIDI', '/control'),
        audioIn,
        plain('Master', '/master'),
        plain('Snapshots', '/snapshot'),
        plain('Quality', '/quality'),
        plain('Patch', '/patch'),
    ],
};
