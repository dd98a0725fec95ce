// The panel's link to nacci: the OSCQuery tree, its values as they change, and the status. It reconnects by itself.
import {decode, encode} from './osc.js';

/** @typedef {import('./osc.js').Value} Value */

/**
 * @typedef {object} QueryNode
 * @property {string} FULL_PATH
 * @property {Record<string, QueryNode>} [CONTENTS]
 * @property {string} TYPE
 * @property {number} ACCESS
 * @property {string} DESCRIPTION
 * @property {string[]} TAGS
 * @property {Value[]} VALUE
 * @property {{MIN: number, MAX: number, VALS?: string[]}[]} [RANGE]
 * @property {string[]} [UNIT]
 * @property {Record<string, string>} [SWATCHES] the colours of each built-in palette
 */

/**
 * @typedef {object} FormStatus
 * @property {{number: number, name: string, bars: number}[]} sections
 * @property {number[]} order the sections' numbers as they play
 * @property {number} visit the place in that order, from 0
 * @property {number} section
 * @property {number} progress
 * @property {number} taken how many knobs the performer has taken from the sections
 */

/**
 * @typedef {object} Status
 * @property {string} patch
 * @property {number} beat
 * @property {number} beats_per_bar
 * @property {number} alphabet
 * @property {{env: number, values: number[]}[]} voices
 * @property {Record<string, number>} moved where the maps have put each of their targets
 * @property {FormStatus} form
 * @property {{patch: string, bars: number}[]} cues
 * @property {number} cue from 1; 0 if none is playing
 * @property {number} cue_progress
 * @property {boolean} cue_waits
 * @property {boolean[]} snapshots
 * @property {string} learning
 * @property {string[]} sources
 * @property {string} notice
 * @property {number} notices
 * @property {number} frame_ms
 * @property {number} width
 * @property {number} height
 * @property {string} given_up
 * @property {number} shaders_to_come
 * @property {string} sound
 * @property {number} underruns
 * @property {number} midi_devices
 * @property {boolean} midi_clock
 * @property {number} link_peers
 */

const RETRY_MS = 500,
    SILENCE_MS = 2500;

export class Show {
    /**
     * @param {(sections: string[] | null) => void} onTree null means all of it
     * @param {(isOnline: boolean) => void} onLink
     */
    constructor(onTree, onLink) {
        this.onTree = onTree;
        this.onLink = onLink;
        /** @type {QueryNode | undefined} */
        this.root = undefined;
        /** @type {Map<string, Set<(values: Value[]) => void>>} */
        this.listeners = new Map();
        /** @type {Set<(status: Status) => void>} */
        this.watchers = new Set();
        /** @type {Set<string>} the addresses, of those listened to, whose value is `auto` */
        this.automatic = new Set();
        /** @type {string[]} */
        this.changed = [];
        this.fetching = Promise.resolve();
        this.timer = 0;
        this.socket = this.connect();
    }

    /** @returns {WebSocket} */
    connect() {
        const socket = new WebSocket(`ws://${location.host}/`);
        socket.binaryType = 'arraybuffer';
        socket.onopen = () => {
            this.command('STATUS', true);
            for (const address of this.listeners.keys()) this.command('LISTEN', address);
            this.refresh(null);
        };
        socket.onmessage = event => this.take(event.data);
        socket.onclose = () => this.retryIn(RETRY_MS, false);
        this.retryIn(SILENCE_MS, undefined);
        return socket;
    }

    /**
     * A phone that has slept is not told that its socket has died, so silence counts as a loss too.
     * @param {number} delayMs
     * @param {boolean | undefined} isOnline
     */
    retryIn(delayMs, isOnline) {
        if (isOnline !== undefined) this.onLink(isOnline);
        clearTimeout(this.timer);
        this.timer = setTimeout(() => {
            this.socket.onclose = this.socket.onmessage = null;
            this.socket.close();
            this.onLink(false);
            this.socket = this.connect();
        }, delayMs);
    }

    /** @param {string | ArrayBuffer} data */
    take(data) {
        this.retryIn(SILENCE_MS, true);
        if (typeof data !== 'string') {
            const {address, values} = decode(data),
                node = this.node(address);
            if (node) node.VALUE = values;
            for (const listener of this.listeners.get(address) || []) listener(values);
            return;
        }
        const {COMMAND, DATA} = JSON.parse(data);
        if (COMMAND === 'STATUS') for (const watcher of this.watchers) watcher(DATA);
        if (COMMAND === 'AUTO') this.automatic[DATA.is_auto ? 'add' : 'delete'](DATA.address);
        if (COMMAND === 'PATH_CHANGED' && this.changed.push(DATA) === 1) this.refresh(this.changed);
    }

    /** @param {string[] | null} sections */
    refresh(sections) {
        this.fetching = this.fetching
            .then(async () => {
                const taken = sections && sections.splice(0);
                this.root = await (await fetch('/')).json();
                this.onTree(taken);
            })
            .catch(error => {
                console.warn(error);
                this.retryIn(RETRY_MS, false);
            });
    }

    /**
     * @param {string} address
     * @returns {QueryNode | undefined}
     */
    node(address) {
        return address
            .split('/')
            .slice(1)
            .reduce((node, name) => node && node.CONTENTS && node.CONTENTS[name], this.root);
    }

    /**
     * @param {string} address
     * @returns {QueryNode[]}
     */
    children(address) {
        const node = address ? this.node(address) : this.root;
        return Object.values((node && node.CONTENTS) || {});
    }

    /**
     * @param {string} name
     * @param {string | boolean} data
     */
    command(name, data) {
        if (this.socket.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify({COMMAND: name, DATA: data}));
    }

    /**
     * @param {string} address
     * @param {Value[]} values
     */
    send(address, ...values) {
        if (this.socket.readyState === WebSocket.OPEN) this.socket.send(encode(address, values));
    }
}

/** What one part of the page listens to, so that it can all be dropped together. */
export class Scope {
    /** @param {Show} show */
    constructor(show) {
        this.show = show;
        /** @type {(() => void)[]} */
        this.endings = [];
    }

    /**
     * @param {string} address
     * @param {(values: Value[]) => void} listener which is also given the value that is known now
     */
    listen(address, listener) {
        const {show} = this,
            all = show.listeners.get(address) || new Set(),
            node = show.node(address);
        show.listeners.set(address, all.add(listener));
        show.command('LISTEN', address);
        if (node && node.VALUE) listener(node.VALUE);
        this.endings.push(() => {
            all.delete(listener);
            if (all.size === 0 && show.listeners.delete(address)) show.command('IGNORE', address);
        });
    }

    /** @param {(status: Status) => void} watcher */
    watch(watcher) {
        this.show.watchers.add(watcher);
        this.endings.push(() => this.show.watchers.delete(watcher));
    }

    end() {
        for (const ending of this.endings.splice(0)) ending();
    }
}
