// Shapes on a canvas.

export const FONT = '"Source Sans", "Segoe UI", "Helvetica Neue", Arial, sans-serif';

export function paint(context, shapes) {
  context.save();
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (const shape of shapes) {
    context.globalAlpha = shape.opacity ?? 1;
    context.beginPath();
    if (shape.type === "text") {
      paintText(context, shape);
      continue;
    }
    trace(context, shape);
    if (shape.fill) {
      context.fillStyle = shape.fill;
      context.fill();
    }
    if (shape.stroke) {
      context.strokeStyle = shape.stroke;
      context.lineWidth = shape.width;
      context.setLineDash(shape.dash ?? []);
      context.stroke();
    }
  }
  context.restore();
}

function trace(context, shape) {
  if (shape.type === "disc") {
    context.arc(shape.x, shape.y, shape.radius, 0, 2 * Math.PI);
  } else if (shape.type === "curve") {
    context.moveTo(shape.from.x, shape.from.y);
    context.quadraticCurveTo(shape.via.x, shape.via.y, shape.to.x, shape.to.y);
  } else {
    for (const { x, y } of shape.points) context.lineTo(x, y);
    context.closePath();
  }
}

function paintText(context, { x, y, text, size, bold, colour, plate, height }) {
  context.font = `${bold ? 700 : 400} ${size}px ${FONT}`;
  if (plate) {
    const width = context.measureText(text).width + 6;
    context.fillStyle = plate;
    context.roundRect(x - width / 2, y - height / 2, width, height, 5);
    context.fill();
  }
  context.fillStyle = colour;
  context.fillText(text, x, y + 0.04 * size);
}
