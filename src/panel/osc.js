// OSC 1.0 messages, as far as the panel needs them.

/** @typedef {number | string | boolean} Value */

/**
 * @param {string} text
 * @returns {number[]} its bytes, with the zeros that end and pad it
 */
function padded(text) {
    const bytes = [...new TextEncoder().encode(text)];
    return bytes.concat(Array(4 - (bytes.length % 4)).fill(0));
}

/**
 * @param {string} address
 * @param {Value[]} values
 * @returns {Uint8Array}
 */
export function encode(address, values) {
    const types = values.map(value => (typeof value === 'string' ? 's' : 'd')).join('');
    const data = values.flatMap(value => {
        if (typeof value === 'string') return padded(value);
        const view = new DataView(new ArrayBuffer(8));
        view.setFloat64(0, Number(value));
        return [...new Uint8Array(view.buffer)];
    });
    return Uint8Array.from([...padded(address), ...padded(',' + types), ...data]);
}

/**
 * @param {ArrayBuffer} packet
 * @returns {{address: string, values: Value[]}}
 */
export function decode(packet) {
    const bytes = new Uint8Array(packet),
        view = new DataView(packet);
    let at = 0;
    /** @type {(size: number) => number} */
    const take = size => (at += size) - size;
    const takeText = () => {
        const length = bytes.indexOf(0, at) - at,
            start = take(length + 4 - (length % 4));
        return new TextDecoder().decode(bytes.subarray(start, start + length));
    };
    const address = takeText();
    const values = [...takeText().slice(1)].map(type => {
        switch (type) {
            case 's':
                return takeText();
            case 'i':
                return view.getInt32(take(4));
            case 'h':
                return Number(view.getBigInt64(take(8)));
            case 'f':
                return view.getFloat32(take(4));
            default:
                return type === 'T';
        }
    });
    return {address, values};
}
