// Paints one frame of the map.

const SMALLEST_LIT_BLOCK = 16; // Pixels; in a wider view the lights would only shimmer.

// The CSS property that holds a leg's colour in the current colour scheme.
const legProperty = (colour) => `--leg-${colour.slice(1)}`;

function boxOf(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  points.forEach((value, k) => {
    box[k % 2] = Math.min(box[k % 2], value);
    box[2 + (k % 2)] = Math.max(box[2 + (k % 2)], value);
  });
  return box;
}

const boxAt = (x, y, width, height) => [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
const meets = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

class Painter {
  constructor(canvas, scene, camera) {
    Object.assign(this, { canvas, scene, camera, pen: canvas.getContext("2d") });
    this.roadBoxes = scene.roads.map(boxOf);
  }

  get showsLights() { return this.scene.block * this.camera.zoom >= SMALLEST_LIT_BLOCK; }

  readColours() {
    const style = getComputedStyle(this.canvas);
    const names = ["paper", "panel", "road", "ink", "faint", "red", "green", "taxi"];
    this.colours = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
    for (const colour in this.scene.onDark) this.colours[colour] = style.getPropertyValue(legProperty(colour));
  }

  paint(time, legIndex, taxi) {
    const { canvas, camera, pen } = this;
    const ratio = window.devicePixelRatio;
    const [width, height] = [camera.width, camera.height].map((size) => Math.round(size * ratio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.view = camera.visible();
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, camera.width, camera.height);
    pen.save();
    pen.translate(...camera.toScreen(0, 0));
    pen.scale(camera.zoom, camera.zoom);
    pen.lineJoin = "round";
    this.paintRoads();
    this.paintLegs(legIndex, taxi);
    if (this.showsLights) this.paintLights(time, taxi);
    pen.restore();
    Object.assign(pen, { textAlign: "center", textBaseline: "middle" });
    this.taken = [];
    // Text claims its room in order of importance.
    this.paintCaptions(["left", "top"]);
    this.paintMarkers();
    this.paintJunctions();
    this.paintCaptions(["along"]);
    this.paintTaxi(taxi);
  }

  sees(x, y) {
    const { view } = this;
    return view[0] <= x && x <= view[2] && view[1] <= y && y <= view[3];
  }

  stroke(colour, width) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width });
    this.pen.stroke();
  }

  // Adds the first `count` points of a line to the path, less the pieces out of view.
  trace(points, count = points.length / 2) {
    const { pen, view } = this;
    let joined = false;
    for (let k = 2; k < 2 * count; k += 2) {
      const x0 = points[k - 2], y0 = points[k - 1], x1 = points[k], y1 = points[k + 1];
      const hidden = Math.max(x0, x1) < view[0] || Math.min(x0, x1) > view[2]
        || Math.max(y0, y1) < view[1] || Math.min(y0, y1) > view[3];
      if (!hidden && !joined) pen.moveTo(x0, y0);
      if (!hidden) pen.lineTo(x1, y1);
      joined = !hidden;
    }
  }

  paintRoads() {
    const { pen, scene, camera } = this;
    const roads = scene.roads.filter((_, k) => meets(this.roadBoxes[k], this.view));
    pen.lineCap = scene.linksMeet ? "square" : "round";
    // One stroke a road: a single path that crosses itself everywhere is far slower to fill.
    for (const road of roads) {
      pen.beginPath();
      this.trace(road);
      this.stroke(this.colours.road, Math.max(2 * scene.halfRoad, 1 / camera.zoom));
    }
    if (scene.halfRoad * camera.zoom < 8 || !scene.linksMeet) return;
    pen.lineCap = "butt";
    pen.beginPath();
    roads.forEach((road) => this.trace(road));
    this.stroke(this.colours.paper, 1 / camera.zoom);
  }

  // The leg ahead is faint, the part driven is solid, and the last few legs are thin.
  paintLegs(legIndex, taxi) {
    const { pen, scene, camera } = this;
    const width = Math.min(Math.max(scene.lineWidth * camera.zoom, 2.5), 7) / camera.zoom;
    const leg = scene.legs[legIndex];
    pen.lineCap = "round";
    for (const shown of scene.legs.slice(Math.max(0, legIndex - 4), legIndex + 1)) {
      pen.globalAlpha = shown === leg ? 0.45 : 0.85;
      pen.beginPath();
      this.trace(shown.points);
      this.stroke(this.colours[shown.colour], shown === leg ? width : 0.6 * width);
    }
    pen.globalAlpha = 1;
    pen.beginPath();
    this.trace(leg.points, taxi.index + 1);
    this.trace([leg.points[2 * taxi.index], leg.points[2 * taxi.index + 1], taxi.x, taxi.y]);
    this.stroke(this.colours[leg.colour], width);
  }

  // In a crowd of lights, those far from the taxi are dimmed.
  paintLights(time, taxi) {
    const { pen, scene } = this;
    const lights = scene.lights.filter((light) => this.sees(light[0], light[1]));
    const isNear = ([x, y]) => lights.length < 100 || Math.hypot(x - taxi.x, y - taxi.y) < 2.2 * scene.block;
    pen.globalAlpha = 0.35;
    this.paintBars(lights.filter((light) => !isNear(light)), time);
    pen.globalAlpha = 1;
    this.paintBars(lights.filter(isNear), time);
  }

  // Red is a thick bar and green a thin one, so that colour is not the only sign.
  paintBars(lights, time) {
    const { pen, scene, camera } = this;
    const thickness = Math.min(Math.max(0.4 * scene.halfRoad * camera.zoom, 4), 8) / camera.zoom;
    pen.lineCap = "butt";
    for (const green of [true, false]) {
      pen.beginPath();
      for (const [x0, y0, x1, y1, turns] of lights) {
        const [dx, dy] = [(x1 - x0) / turns.length, (y1 - y0) / turns.length];
        turns.forEach((greens, k) => {
          if (isGreen(greens, time) !== green) return;
          pen.moveTo(x0 + k * dx, y0 + k * dy);
          pen.lineTo(x0 + (k + 1) * dx, y0 + (k + 1) * dy);
        });
      }
      this.stroke(green ? this.colours.green : this.colours.red, green ? thickness / 2 : thickness);
    }
  }

  take(x, y, width, height) {
    this.taken.push(boxAt(x, y, width, height));
  }

  claim(...place) {
    const box = boxAt(...place);
    if (this.taken.some((other) => meets(box, other))) return false;
    this.taken.push(box);
    return true;
  }

  paintMarkers() {
    const { pen, scene, camera, colours } = this;
    pen.font = "600 12px system-ui, sans-serif";
    const markers = scene.markers.filter(([, , x, y]) => this.sees(x, y));
    for (const [, , x, y] of markers) this.take(...camera.toScreen(x, y), 6, 6); // No tag under a dot.
    for (const [text, colour, sheetX, sheetY, dx, dy] of markers) {
      const [x, y] = camera.toScreen(sheetX, sheetY);
      const width = pen.measureText(text).width + 12;
      const reach = scene.side * (0.7 * scene.halfRoad * camera.zoom + 14 + Math.abs(dy) * (width / 2 - 8));
      const places = [1, -1.4].map((side) => [x - side * dy * reach, y + side * dx * reach]);
      places.push([x, y - 21], [x, y + 21]);
      const [tagX, tagY] = places.find((place) => this.claim(...place, width, 20)) ?? [];
      pen.beginPath();
      pen.arc(x, y, 4, 0, 2 * Math.PI);
      const hasRoom = tagX !== undefined;
      if (hasRoom) pen.roundRect(tagX - width / 2, tagY - 10, width, 20, 5);
      pen.fillStyle = colour ? colours.panel : colours.ink;
      pen.fill();
      this.stroke(colours[colour] ?? colours.ink, 2);
      pen.fillStyle = colour ? colours.ink : colours.panel;
      if (hasRoom) pen.fillText(text, tagX, tagY + 1);
    }
  }

  // Each name goes in the first free corner of its junction.
  paintJunctions() {
    const { pen, scene, camera, colours } = this;
    pen.font = "11px system-ui, sans-serif";
    for (const [name, sheetX, sheetY] of scene.junctions) {
      if (!this.sees(sheetX, sheetY)) continue;
      const [x, y] = camera.toScreen(sheetX, sheetY);
      const width = pen.measureText(name).width + 10;
      const gap = 2 * scene.halfRoad * camera.zoom + 4;
      const corners = [[1, 1], [-1, 1], [1, -1], [-1, -1]].map(([u, v]) => [x + u * (gap + width / 2), y + v * (gap + 8)]);
      const tag = corners.find((corner) => this.claim(...corner, width, 16));
      if (!tag) continue;
      pen.beginPath();
      pen.moveTo(x, y);
      pen.lineTo(...tag);
      this.stroke(colours.faint, 1);
      pen.beginPath();
      pen.roundRect(tag[0] - width / 2, tag[1] - 8, width, 16, 4);
      pen.fillStyle = colours.paper;
      pen.fill();
      this.stroke(colours.faint, 1);
      pen.fillStyle = colours.faint;
      pen.fillText(name, tag[0], tag[1] + 1);
    }
  }

  paintCaptions(sides) {
    const { pen, scene, camera } = this;
    const kerb = scene.halfRoad * camera.zoom;
    pen.font = "12px system-ui, sans-serif";
    const named = new Set();
    for (const [text, side, ...place] of scene.captions) {
      if (!sides.includes(side)) continue;
      if (side === "along" && (named.has(text) || !this.sees(place[0], place[1]))) continue;
      let [x, y] = camera.toScreen(place[0], place[1]);
      let angle = 0;
      const width = pen.measureText(text).width + 8;
      // Labels of rows and columns stick to the edge of the canvas.
      if (side === "left") x = Math.max(x - kerb - width / 2 - 4, width / 2);
      else if (side === "top") y = Math.max(y - kerb - 12, 9);
      else {
        angle = Math.atan2(place[3] - place[1], place[2] - place[0]);
        x += scene.side * Math.sin(angle) * (kerb + 9);
        y -= scene.side * Math.cos(angle) * (kerb + 9);
        if (Math.cos(angle) < 0) angle += Math.PI;
      }
      const [across, down] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
      if (x < 0 || y < 0 || x > camera.width || y > camera.height) continue;
      if (!this.claim(x, y, across * width + down * 16, down * width + across * 16)) continue;
      named.add(text);
      pen.save();
      pen.translate(x, y);
      pen.rotate(angle);
      pen.fillStyle = this.colours.paper;
      if (side !== "along") pen.fillRect(-width / 2, -9, width, 18);
      pen.fillStyle = this.colours.faint;
      pen.fillText(text, 0, 0);
      pen.restore();
    }
  }

  // The taxi's place is that of its nose, which is what stands at the stop line.
  paintTaxi(taxi) {
    const { pen, scene, camera } = this;
    const size = Math.min(Math.max(0.8 * scene.halfRoad * camera.zoom, 10), 17);
    pen.save();
    pen.translate(...camera.toScreen(taxi.x, taxi.y));
    pen.rotate(taxi.angle);
    pen.scale(size, size);
    pen.beginPath();
    pen.roundRect(-1.9, -0.5, 1.8, 1, [0.2, 0.4, 0.4, 0.2]);
    pen.fillStyle = this.colours.taxi;
    pen.fill();
    this.stroke("#1f2429", 0.1);
    pen.fillStyle = "#1f2429";
    pen.fillRect(-0.85, -0.35, 0.28, 0.7);
    pen.fillRect(-1.6, -0.3, 0.16, 0.6);
    pen.restore();
  }
}
