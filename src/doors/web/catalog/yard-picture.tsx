/** A shipping container, 2 units wide for each unit of height. */
const Container = ({ x, y, colour }: { x: number; y: number; colour: number }) => (
  <g class={`paint-${colour}`} transform={`translate(${x} ${y})`}>
    <rect width="96" height="44" rx="3" />
    <path d="M12 9v26M24 9v26M36 9v26M48 9v26M60 9v26M72 9v26M84 9v26" />
  </g>
);

const YARD = { left: 32, columnWidth: 100, groundY: 256, levelHeight: 47 };

/** The containers' colours: one list for each stack, from the ground up. */
const STACKS = [[1, 4], [2, 5, 3], [3], [5, 1]];

const CRANE = [
  // The legs and the beam.
  "M14 300V22h432v278M14 46h432",
  // The beam's lattice.
  `M14 46l${Array(8).fill("27-24 27 24").join(" ")}`,
  // The trolley, the rope and the sling.
  "M262 46h36v12h-36zM280 58v48M246 132l34-26 34 26",
].join("");

/** The picture on the home page: a crane lowers one more container into the yard. */
export const Yard = () => (
  <svg class="yard" viewBox="0 0 460 300" aria-hidden="true">
    <path class="crane" d={CRANE} />
    <Container x={232} y={132} colour={0} />
    {STACKS.map((stack, column) =>
      stack.map((colour, level) => (
        <Container
          x={YARD.left + column * YARD.columnWidth}
          y={YARD.groundY - level * YARD.levelHeight}
          colour={colour}
        />
      )),
    )}
  </svg>
);
