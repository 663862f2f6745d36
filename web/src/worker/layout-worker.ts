// A worker of its own that lays out one graph, so that the engine's is neither larger nor kept waiting.
import { graphlib, layout } from "@dagrejs/dagre";

export interface Point {
  x: number;
  y: number;
}

/** The sizes of a graph's nodes and labels. Edges name nodes by their index. */
export interface Plan {
  downwards: boolean;
  nodes: { width: number; height: number }[];
  edges: { from: number; to: number; width: number }[];
}

export interface Placed {
  width: number;
  height: number;
  /** The top left corner of each node. */
  corners: Point[];
  /** The way of each edge, and the middle of its label. */
  routes: (Point & { points: Point[] })[];
}

function place({ downwards, nodes, edges }: Plan): Placed {
  const graph = new graphlib.Graph();
  graph.setGraph({
    rankdir: downwards ? "TB" : "LR",
    nodesep: 14,
    edgesep: 12,
    ranksep: downwards ? 22 : 30,
    marginx: 14,
    marginy: 14,
  });
  const boxes = nodes.map((node, index) => {
    const box = { ...node, x: 0, y: 0 };
    graph.setNode(String(index + 1), box);
    return box;
  });
  const routes = edges.map(({ from, to, width }) => {
    const route = { width, height: 12, labelpos: "c", x: 0, y: 0, points: [] };
    graph.setEdge(String(from + 1), String(to + 1), route);
    return route;
  });
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  const corners = boxes.map((box) => ({ x: box.x - box.width / 2, y: box.y - box.height / 2 }));
  return { width, height, corners, routes };
}

addEventListener("message", ({ data }: MessageEvent<Plan>) => postMessage(place(data)));
