"""Draws CPU as a multiple of the baseline: a group of bars for each workload, and a bar for each number of calls."""

import math

WIDTH, LEFT, RIGHT, TOP, BAR, GAP = 760, 240, 50, 52, 15, 12
SHADES = ["#9cc3ef", "#5596e0", "#1b559e"]


def bars(ratios: dict[str, dict[int, float]]) -> str:
    sizes = sorted({size for row in ratios.values() for size in row})
    shade = {size: SHADES[round(i * (len(SHADES) - 1) / max(1, len(sizes) - 1))] for i, size in enumerate(sizes)}
    most = math.ceil(max(ratio for row in ratios.values() for ratio in row.values()))
    scale = (WIDTH - LEFT - RIGHT) / most
    bottom = TOP + sum(len(row) * BAR + GAP for row in ratios.values())
    parts = ['<text x="12" y="22" font-weight="bold">CPU, as a multiple of bare sending and receiving</text>']
    for i, size in enumerate(sizes):
        x = WIDTH - 100 * (len(sizes) - i)
        parts.append(f'<rect x="{x}" y="12" width="11" height="11" fill="{shade[size]}"/>')
        parts.append(f'<text x="{x + 15}" y="22">{size:,} calls</text>')
    for multiple in range(most + 1):
        x = round(LEFT + multiple * scale)
        parts.append(f'<path d="M{x} {TOP - 8}V{bottom}" stroke="{"#333" if multiple == 1 else "#ddd"}"/>')
        parts.append(f'<text x="{x}" y="{bottom + 15}" text-anchor="middle">{multiple}</text>')
    y = TOP
    for title, row in ratios.items():
        parts.append(f'<text x="{LEFT - 8}" y="{y + len(row) * BAR // 2 + 4}" text-anchor="end">{title}</text>')
        for size, ratio in row.items():
            length = round(ratio * scale)
            parts.append(f'<rect x="{LEFT}" y="{y}" width="{length}" height="{BAR - 2}" fill="{shade[size]}"/>')
            parts.append(f'<text x="{LEFT + length + 5}" y="{y + BAR - 4}">{ratio:.2f}</text>')
            y += BAR
        y += GAP
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 26}" width="{WIDTH}"'
    background = '<rect width="100%" height="100%" fill="#fff"/>'
    return "\n".join([head + ' font-family="sans-serif" font-size="12">', background, *parts, "</svg>\n"])
