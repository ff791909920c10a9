import { bodyAt, element, elementsIn } from "./ebml.ts";

// libvpx takes nearly as long over a frame that repeats the last as over a new one. VP9 has a frame of one byte that
// shows a decoded picture again, so the encoder gets only the frames that differ, and the holds are written as that.

const ID = {
  header: 0x1a45dfa3,
  segment: 0x18538067,
  info: 0x1549a966,
  tracks: 0x1654ae6b,
  cluster: 0x1f43b675,
  timestamp: 0xe7,
  simpleBlock: 0xa3,
  group: 0xa0,
  block: 0xa1,
  reference: 0xfb,
  additions: 0x75a1,
  more: 0xa6,
  addId: 0xee,
  additional: 0xa5,
};
/** Track 1, at its cluster's time, with no flags. */
const BLOCK_HEAD = Buffer.from([0x81, 0, 0, 0]);

/** One encoded frame. Its alpha is a frame of a second VP9 stream, stored in the same block. */
interface CodedFrame {
  color: Buffer;
  alpha?: Buffer;
}

function isKeyframe(frame: Buffer): boolean {
  return (frame.readUInt8(0) & 0b100) === 0;
}

/** A one-byte frame that shows `frame` again, from one of the reference slots in which the decoder keeps it. */
function showExistingFrame(frame: Buffer): Buffer {
  const head = frame.readUInt32BE(0);
  // The header must say: frame marker, profile 0, not a repeat itself, and shown at once.
  if (((head >>> 24) & 0b11111010) !== 0b10000010) throw new Error("This libvpx wrote a frame that is not shown.");
  const resilient = (head >>> 24) & 1;
  const slots = isKeyframe(frame) ? 1 : (head >>> (resilient ? 16 : 14)) & 0xff;
  if (slots === 0) throw new Error("This libvpx wrote a frame that is not kept.");
  return Buffer.from([0b10001000 | (31 - Math.clz32(slots))]);
}

function picturesIn(cluster: Buffer): CodedFrame[] {
  return [...elementsIn(cluster)].flatMap(({ id, body }) => {
    const block = id === ID.simpleBlock ? body : id === ID.group ? bodyAt(body, [ID.block]) : undefined;
    const alpha = id === ID.group ? bodyAt(body, [ID.additions, ID.more, ID.additional]) : undefined;
    return block ? { color: block.subarray(BLOCK_HEAD.length), alpha } : [];
  });
}

function clusterOf({ color, alpha }: CodedFrame, key: boolean, milliseconds: number): Buffer {
  const time = Buffer.alloc(4);
  time.writeUInt32BE(milliseconds);
  const more = alpha && element(ID.more, element(ID.addId, Buffer.from([1])), element(ID.additional, alpha));
  const group = [
    element(ID.block, BLOCK_HEAD, color),
    ...(more ? [element(ID.additions, more)] : []),
    ...(key ? [] : [element(ID.reference, Buffer.from([0xff]))]),
  ];
  return element(ID.cluster, element(ID.timestamp, time), element(ID.group, ...group));
}

/** A WebM with every frame, given ffmpeg's WebM of the distinct frames and the number of frames that each lasts. */
export function withVp9Holds(stream: Buffer, lengths: number[], fps: number): Buffer {
  const parts = [...elementsIn(bodyAt(stream, [ID.segment]) ?? Buffer.alloc(0))];
  const pictures = parts.flatMap(({ id, body }) => (id === ID.cluster ? picturesIn(body) : []));
  if (pictures.length !== lengths.length)
    throw new Error(`libvpx returned ${pictures.length} pictures for ${lengths.length}.`);
  const frames = pictures.flatMap((picture, index) => {
    const { color, alpha } = picture;
    const holds = Array.from({ length: (lengths[index] ?? 1) - 1 }, () => ({
      picture: { color: showExistingFrame(color), alpha: alpha && showExistingFrame(alpha) },
      key: false,
    }));
    return [{ picture, key: isKeyframe(color) && isKeyframe(alpha ?? color) }, ...holds];
  });
  const headers = parts.filter(({ id }) => id === ID.info || id === ID.tracks).map(({ bytes }) => bytes);
  const clusters = frames.map(({ picture, key }, index) => clusterOf(picture, key, Math.round((1000 * index) / fps)));
  const header = element(ID.header, bodyAt(stream, [ID.header]) ?? Buffer.alloc(0));
  return Buffer.concat([header, element(ID.segment, ...headers, ...clusters)]);
}
