// Looks up what Python computed for a given time. No traffic rule lives here.

async function unpackScene() {
  const packed = atob(document.getElementById("scene").textContent);
  const bytes = Uint8Array.from(packed, (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const scene = await new Response(stream).json();
  scene.legs.forEach(unpackTrack);
  return scene;
}

// Gives a leg its points, and how far along the leg each one lies.
function unpackTrack(leg) {
  const { strides } = leg;
  Object.assign(leg, { points: [strides[0] / 100, strides[1] / 100], distances: [0] });
  for (let k = 2; k < strides.length; k += 2) {
    const [dx, dy] = [strides[k] / 100, strides[k + 1] / 100];
    leg.points.push(leg.points[k - 2] + dx, leg.points[k - 1] + dy);
    leg.distances.push(leg.distances.at(-1) + Math.hypot(dx, dy));
  }
}

// The last index whose value is at most `value`, or 0.
function indexAt(values, value) {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function isGreen([cycle, windows], time) {
  const phase = time % cycle;
  return windows.some(([start, end]) => start <= phase && phase < end);
}

const shareOf = (value, from, to) => (to > from ? Math.min(1, (value - from) / (to - from)) : 1);

function taxiAt(leg, time) {
  const { points, distances, knotPoints, knotTimes } = leg;
  const knot = Math.min(indexAt(knotTimes, time), knotTimes.length - 2);
  const [from, to] = [distances[knotPoints[knot]], distances[knotPoints[knot + 1]]];
  const distance = from + (to - from) * shareOf(time, knotTimes[knot], knotTimes[knot + 1]);
  // On a point, the piece before it counts: a standing taxi faces the way it came.
  const index = Math.min(indexAt(distances, distance - 1e-6), distances.length - 2);
  const share = shareOf(distance, distances[index], distances[index + 1]);
  const [x, y, nextX, nextY] = points.slice(2 * index, 2 * index + 4);
  return {
    index,
    x: x + share * (nextX - x),
    y: y + share * (nextY - y),
    angle: Math.atan2(nextY - y, nextX - x),
  };
}
