"""What each symbol means, in plain words. A key is the symbol as written between `$` signs."""

COMMON = {
    "G": "The input graph.",
    "n": "The number of vertices.",
    "d": "$d(u, v)$ is the distance from $u$ to $v$: the length of a shortest path.",
    "⇄": "$d(u⇄v) = d(u, v) + d(v, u)$ is the roundtrip distance: there and back.",
    "wt": "$wt(x, y)$ is the weight of the edge $x→y$. A longer path may be lighter.",
}

DETOURS = {
    "A": "The detour by way of the sampled vertex: how much longer it is than the direct way.",
    "B": "The same with the two swapped: the detour to the sampled vertex by way of the other.",
}

SPANNER = (
    COMMON
    | DETOURS
    | {
        "H": "The sparse graph being built. It starts with no edges.",
        "G_i": "The edges still in play when round $i$ begins. Each round removes some.",
        "S_i": "The vertices drawn at random in round $i$. Later samples are larger.",
    }
)

EMULATOR = SPANNER | {
    "k": "The trade-off: a larger $k$ gives fewer edges, and stretch up to $2k − 1$.",
    "d": "$d(u, v)$ is the length of a shortest path from $u$ to $v$, here within $G_i$.",
    "τ": "The threshold $τ(u)$ is the roundtrip from $u$ to its pivot at the end of the "
    "previous stage. It is ∞ in the first stage, or if there was no pivot.",
}

PRUNED_SETS = {
    **COMMON,
    **DETOURS,
    "R_[1,out]": "$R_[1,out](v)$ holds the few sampled vertices that $v$ uses as eliminators "
    "when it searches outwards.",
    "B^[(2)]_[out]": "The **set** of $v$: the vertices that no eliminator of $v$ rules out by "
    "$A ≤ B$. For any other vertex, an eliminator has a roundtrip at most twice that of $v$, "
    "hence the 2. The paper's letter for it has nothing to do with the detour $B$.",
    "B^[(2)]_[in]": "The mirror image of $B^[(2)]_[out]$, with every edge turned round.",
    "B^[(4)]_[out]": "The **core** of the set, left by the stricter $A ≤ 3·B$. For any other "
    "vertex, an eliminator has a roundtrip at most four times that of $v$, hence the 4.",
    "d̲": "$d̲(u, r)$ is an underestimate of $d(u, r)$, made of distances that are already known.",
}

GIRTH = PRUNED_SETS | {
    "g": "The girth: the length of a shortest cycle.",
    "g′": "The length of the shortest cycle found so far.",
    "S_1": "The first sample, of about $n^[1/3]$ vertices, each searched in full.",
    "S_2": "The second sample, of about $n^[2/3]$ vertices, each searched within its sets.",
    "R_[1,in]": "The eliminators that $v$ uses when it searches inwards.",
    "R_[2,in]": "$R_[2,in](v)$ holds the few vertices of $S_2$ that prune the search into $v$ in "
    "Phase III.",
    "B̃′": "$B̃′(v)$ holds the vertices that pass all three conditions in the search into $v$.",
    "D": "$D[u]$ is the length of the path by which the pruned search has reached $u$.",
}
