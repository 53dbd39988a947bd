"""Writes networks.zip, with which the tests check a user's network against PyTorch, and the doctor's trial.onnx.

    PYTHONPATH=python python src/test/resources/networks/make.py    # needs torch and onnxscript

Each case is NAME.onnx and NAME.json. The latter has some observations, and PyTorch's gradient by each weight of the sum
of output[i] * cos(i), where i counts through all rows. The tests take the outputs themselves from ONNX Runtime.
"""

import io
import json
import tempfile
import warnings
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
from gamescape._network import as_onnx
from torch import nn

Case = tuple[str, onnx.ModelProto, dict[str, Any]]
ROWS = 3
F = nn.functional
END = 2**63 - 1


def expected(rows: torch.Tensor, output: torch.Tensor, weights: dict[str, torch.Tensor]) -> dict[str, Any]:
    (output.flatten() * torch.arange(output.numel()).cos()).sum().backward()
    gradients = {name: weight.grad.flatten().tolist() for name, weight in weights.items() if weight.grad is not None}
    return {"rows": rows.tolist(), "gradients": gradients}


def case(nodes: str, reference: Callable[..., Any], shape: tuple[int, ...] = (3, 4), **given: Any) -> Case:
    """Nodes from h, an observation times a weight, to y. A tuple is a weight's shape, and all else is a constant."""
    rows = torch.randn(ROWS, int(np.prod(shape)))
    shapes = {"gain": shape} | {name: value for name, value in given.items() if isinstance(value, tuple)}
    weights = {name: torch.randn(own, requires_grad=True) for name, own in shapes.items()}
    arrays = {name: np.array(value) for name, value in {"shape": [-1, *shape], **given}.items() if name not in weights}
    arrays = {name: array.astype("f") if array.dtype == float else array for name, array in arrays.items()}
    arrays |= {name: weight.detach().numpy() for name, weight in weights.items()}
    model = onnx.parser.parse_model(
        f'<ir_version: 10, opset_import: ["": 24]> test (float[batch, {rows.shape[1]}] x) => (float[batch, n] out) {{'
        f"r = Reshape(x, shape) h = Mul(r, gain) {nodes.replace(';', ' ')} out = Flatten(y) }}"
    )
    model.graph.initializer.extend(onnx.numpy_helper.from_array(array, name) for name, array in arrays.items())
    model.metadata_props.add(key="gamescape.trained", value=json.dumps(list(weights)))
    gain, *others = weights.values()
    name = "-".join(node.op_type for node in model.graph.node[2:-1])
    return name, model, expected(rows, reference(rows.view(-1, *shape) * gain, *others), weights)


def pointwise() -> Iterator[Case]:
    functions = {"Abs": torch.abs, "Ceil": torch.ceil, "Celu<alpha=0.5>": lambda h: F.celu(h, 0.5), "Cos": torch.cos}
    functions |= {"Elu<alpha=0.7>": lambda h: F.elu(h, 0.7), "Erf": torch.erf, "Exp": torch.exp, "Floor": torch.floor}
    functions |= {"Gelu": F.gelu, 'Gelu<approximate="tanh">': lambda h: F.gelu(h, approximate="tanh"), "Mish": F.mish}
    functions |= {"HardSigmoid<alpha=0.16666667>": F.hardsigmoid, "HardSwish": F.hardswish, "LeakyRelu": F.leaky_relu}
    functions |= {"Neg": torch.neg, "Relu": F.relu, "Round": torch.round, "Selu": F.selu, "Sigmoid": torch.sigmoid}
    functions |= {"Sign": torch.sign, "Sin": torch.sin, "Softplus": F.softplus, "Softsign": F.softsign, "Swish": F.silu}
    functions |= {"Tanh": torch.tanh, "Identity": torch.clone, "Dropout": torch.clone}
    functions |= {"Softmax<axis=1>": lambda h: h.softmax(1), "LogSoftmax": lambda h: h.log_softmax(-1)}
    for name, function in functions.items():
        yield case(f"y = {name}(h)", function)
    for name, function in {"Log": torch.log, "Sqrt": torch.sqrt, "Reciprocal": torch.reciprocal}.items():
        yield case(f"e = Exp(h); y = {name}(e)", lambda h, own=function: own(h.exp()))
    pairs = {"Add": torch.add, "Sum": torch.add, "Sub": torch.sub, "Div": torch.div, "Mod<fmod=1>": torch.fmod}
    for name, function in (pairs | {"Max": torch.maximum, "Min": torch.minimum}).items():
        yield case(f"y = {name}(h, w)", function, w=(3, 1))
    yield case("y = Pow(h, p)", lambda h: h**3, p=3.0)
    yield case("y = PRelu(h, w)", lambda h, w: F.prelu(h, w[:, 0]), w=(3, 1))
    yield case("y = Clip(h, a, b)", lambda h: h.clamp(-0.3, 0.5), a=-0.3, b=0.5)
    nodes = "s = Mul(h, a); i = Cast<to=7>(s); j = Div(i, b); k = Mod(j, c); f = CastLike(k, h); y = Mul(f, h)"
    yield case(nodes, lambda h: (h * 5).trunc() % 3 * h, a=10.0, b=2, c=3)
    tests = {"Greater": torch.gt, "Less": torch.lt, "GreaterOrEqual": torch.ge, "LessOrEqual": torch.le}
    for name, test in (tests | {"Equal": torch.eq}).items():
        nodes = f"n = Round(h); c = {name}(n, zero); y = Where(c, h, w)"
        yield case(nodes, lambda h, w, own=test: h.where(own(h.round(), 0), w), w=(4,), zero=0.0)
    for name, test in {"And": torch.logical_and, "Or": torch.logical_or, "Xor": torch.logical_xor}.items():
        nodes = f"n = Round(h); a = Cast<to=9>(n); b = Less(h, w); c = {name}(a, b); d = Not(c); y = Where(d, h, w)"
        yield case(nodes, lambda h, w, own=test: h.where(~own(h.round() != 0, h < w), w), w=(4,))
    nodes = "p = Relu(h); l = Log(p); c = IsInf(l); y = Where(c, w, h)"
    yield case(nodes, lambda h, w: w.where(h < 0, h), w=(4,))
    nodes = "l = Log(h); c = IsNaN(l); y = Where(c, w, h)"
    yield case(nodes, lambda h, w: w.where(h < 0, h), w=(4,))


def reductions() -> Iterator[Case]:
    functions = {"Sum": torch.sum, "Mean": torch.mean, "Max": torch.amax, "Min": torch.amin}
    functions |= {"L1": lambda h, axes: h.abs().sum(axes), "SumSquare": lambda h, axes: h.square().sum(axes)}
    functions |= {"LogSumExp": torch.logsumexp, "Prod": lambda h, axes: h.prod(3).prod(1)}
    for name, function in functions.items():
        yield case(f"y = Reduce{name}<keepdims=0>(h, a)", lambda h, own=function: own(h, (1, 3)), (2, 3, 2), a=[1, -1])
    yield case("p = Relu(h); y = ReduceL2(p, a)", lambda h: h.relu().norm(dim=2), (6, 2), a=[2])
    for name, function in {"ArgMax": torch.argmax, "ArgMin": torch.argmin}.items():
        nodes = f"i = {name}<axis=2, keepdims=0>(h); y = Gather(w, i)"
        yield case(nodes, lambda h, w, own=function: w[own(h, 2)], w=(4, 5))
    nodes = "i = ArgMax<axis=1, keepdims=0>(h); o = OneHot<axis=1>(i, n, v); y = Mul(o, h)"
    yield case(nodes, lambda h: (F.one_hot(h.argmax(1), 3).mT + 2) * h, n=3, v=[2.0, 3.0])
    yield case("y = CumSum(h, a)", lambda h: h.cumsum(1), a=1)
    yield case("y = CumSum<reverse=1, exclusive=1>(h, a)", lambda h: h.flip(2).cumsum(2).flip(2) - h, a=-1)


def shapes() -> Iterator[Case]:
    yield case("y = Transpose<perm=[0, 3, 1, 2]>(h)", lambda h: h.permute(0, 3, 1, 2), (2, 3, 4))
    yield case("u = Unsqueeze(h, a); y = Expand(u, s)", lambda h: h[:, :, None].expand(-1, 3, 2, 4), a=[2], s=[2, 1])
    yield case("s = Squeeze(h, a); y = Tile(s, n)", lambda h: h[:, :, 0].repeat(1, 2, 3), (3, 1, 2), a=[2], n=[1, 2, 3])
    yield case("y = Slice(h, a, b, c, d)", lambda h: h[:, 1:, ::2], a=[1, 0], b=[END, 9], c=[1, -1], d=[1, 2])
    yield case("y = Slice(h, a, b, c, a)", lambda h: h.flip(2), a=[-1], b=[-END], c=[2])
    yield case("a, b = Split<axis=2>(h, n); y = Concat<axis=2>(b, a)", lambda h: h.roll(3, 2), n=[1, 3])
    yield case("a, y = Split<axis=1, num_outputs=2>(h)", lambda h: h[:, 2:])
    yield case("s = SplitToSequence<axis=2>(h, n); y = SequenceAt(s, i)", lambda h: h[..., 3:], n=3, i=-1)
    yield case("y = Gather<axis=2>(h, i)", lambda h: h[..., [3, 0, 3]], i=[3, 0, -1])
    yield case("y = Gather<axis=1>(h, i)", lambda h: h[:, [2, 0]], i=[2, 0])
    nodes = "i = ArgMin<axis=2>(h); y = GatherElements<axis=2>(h, i)"
    yield case(nodes, lambda h: h.gather(2, h.argmin(2, keepdim=True)))
    around = "t = Transpose<perm=[1, 2, 0]>(h); {}; y = Transpose<perm=[{}]>(g)"
    yield case(around.format("g = GatherND(t, i)", "1, 0"), lambda h: h[:, [2, 0], [1, 3]], i=[[2, 1], [0, -1]])
    nodes = around.format("u = Gather(t, j); g = ScatterND(t, i, u)", "2, 0, 1")
    yield case(nodes, lambda h: h[:, [2, 1, 2]], i=[[0]], j=[2])
    nodes = "u = Slice(h, a, b, b); y = ScatterElements<axis=2>(h, i, u)"
    places = [[[3], [0], [-2]]]
    yield case(
        nodes, lambda h: h.scatter(2, torch.tensor(places).expand(ROWS, 3, 1) % 4, h[..., 1:2]), a=[1], b=[2], i=places
    )
    yield case("y = Pad(h, p, v)", lambda h: F.pad(h, (2, -1, 0, 1), value=0.5), p=[0, 0, 2, 0, 1, -1], v=0.5)
    for mode, own in {"reflect": "reflect", "edge": "replicate", "wrap": "circular"}.items():
        yield case(f'y = Pad<mode="{mode}">(h, p)', lambda h, own=own: F.pad(h, (2, 1), own), p=[0, 0, 2, 0, 0, 1])
    yield case("a = Trilu(h, k); b = Trilu<upper=0>(h); y = Sub(a, b)", lambda h: h.triu(1) - h.tril(), k=1)
    nodes = "s = Shape<start=1>(h); c = ConstantOfShape<value=float[1]{2}>(s); y = Mul(h, c)"
    yield case(nodes, lambda h: 2 * h)
    nodes = "n = Size(w); k = Constant<value_int=1>(); i = Range(k, n, k); y = Gather<axis=2>(h, i)"
    yield case(nodes, lambda h, w: h[..., 1:], w=(4,))


def layers() -> Iterator[Case]:
    yield case("y = Gemm<transB=1>(h, w, b)", F.linear, (5,), w=(3, 5), b=(3,))
    yield case("y = Gemm<alpha=2.0, beta=0.5>(h, w, b)", lambda h, w, b: 2 * h @ w + b / 2, (5,), w=(5, 3), b=(1, 3))
    yield case("y = MatMul(h, w)", torch.matmul, w=(4, 2))
    yield case("y = MatMul(h, w)", torch.matmul, w=(4,))
    yield case("y = MatMul(w, h)", lambda h, w: w @ h, w=(2, 3))
    yield case("q = MatMul(a, w); y = MatMul(q, h)", lambda h, w: torch.ones(2, 5) @ w @ h, w=(5, 3), a=np.ones((2, 5)))
    for equation in ["bqd,bkd->bqk", "...ij,...ij->...j", "bij,bkl->bik"]:
        yield case(f'y = Einsum<equation="{equation}">(h, h)', lambda h, own=equation: torch.einsum(own, h, h))
    yield case('y = Einsum<equation="bij->bj">(h)', lambda h: h.sum(1))
    attend = F.scaled_dot_product_attention
    yield case("y = Attention<is_causal=1>(h, h, h)", lambda h: attend(h, h, h, is_causal=True), (2, 3, 4))
    nodes = "k = MatMul(h, w); y = Attention<q_num_heads=2, kv_num_heads=1>(h, k, k, m)"
    yield case(
        nodes, lambda h, w, m: torch.cat([attend(q, h @ w, h @ w, m) for q in h.chunk(2, 2)], 2), w=(4, 2), m=(3, 3)
    )
    image = (4, 5, 6)
    nodes = "y = Conv<group=2, strides=[2, 1], pads=[1, 2, 1, 2], dilations=[1, 2]>(h, w, b)"
    yield case(nodes, lambda h, w, b: F.conv2d(h, w, b, (2, 1), (1, 2), (1, 2), 2), image, w=(6, 2, 3, 2), b=(6,))
    nodes = 'y = Conv<auto_pad="SAME_UPPER">(h, w)'
    yield case(nodes, lambda h, w: F.conv2d(h, w, padding="same"), image, w=(2, 4, 2, 3))
    yield case("y = Conv<pads=[2, 0]>(h, w)", lambda h, w: F.conv1d(F.pad(h, (2, 0)), w), w=(2, 3, 3))
    window = "kernel_shape=[3, 3], strides=[2, 2], pads=[1, 1, 1, 1]"
    yield case(f"y = MaxPool<{window}, ceil_mode=1>(h)", lambda h: F.max_pool2d(h, 3, 2, 1, ceil_mode=True), image)
    yield case('y = MaxPool<kernel_shape=[2], auto_pad="SAME_LOWER">(h)', lambda h: F.max_pool1d(h, 2, 1, 1)[..., :4])
    yield case(f"y = AveragePool<{window}>(h)", lambda h: F.avg_pool2d(h, 3, 2, 1, count_include_pad=False), image)
    yield case(f"y = AveragePool<{window}, count_include_pad=1>(h)", lambda h: F.avg_pool2d(h, 3, 2, 1), image)
    nodes = f"y = AveragePool<{window}, ceil_mode=1>(h)"
    yield case(nodes, lambda h: F.avg_pool2d(h, 3, 2, 1, ceil_mode=True, count_include_pad=False), image)
    nodes = "y = ConvTranspose<group=2, strides=[2, 3], pads=[1, 0, 1, 0], output_padding=[1, 0]>(h, w, b)"
    yield case(
        nodes, lambda h, w, b: F.conv_transpose2d(h, w, b, (2, 3), (1, 0), (1, 0), 2), (4, 2, 3), w=(4, 3, 3, 2), b=(6,)
    )
    resize = 'y = Resize<mode="{}", coordinate_transformation_mode="{}", nearest_mode="floor">(h, , {})'
    yield case(resize.format("nearest", "asymmetric", "s"), lambda h: F.interpolate(h, 6), s=[1, 1, 1.5])
    nodes = resize.format("linear", "half_pixel", "s")
    yield case(nodes, lambda h: F.interpolate(h, (10, 3), mode="bilinear"), image, s=[1, 1, 2, 0.5])
    nodes = resize.format("linear", "align_corners", ", s")
    yield case(nodes, lambda h: F.interpolate(h, 7, mode="linear", align_corners=True), s=[1, 3, 7])
    yield case("y = GlobalAveragePool(h)", lambda h: h.mean((2, 3)), image)
    yield case("y = GlobalMaxPool(h)", lambda h: h.amax((2, 3)), image)
    nodes = "y = LayerNormalization<axis=1>(h, w, b)"
    yield case(nodes, lambda h, w, b: F.layer_norm(h, (3, 4), w, b), w=(3, 4), b=(3, 4))
    yield case("y = RMSNormalization(h, w)", lambda h, w: F.rms_norm(h, (4,), w, 1e-5), w=(4,))
    channels = {"w": (4,), "b": (4,)}
    nodes = "y = InstanceNormalization(h, w, b)"
    yield case(nodes, lambda h, w, b: F.instance_norm(h, None, None, w, b), image, **channels)
    nodes = "y = GroupNormalization<num_groups=2>(h, w, b)"
    yield case(nodes, lambda h, w, b: F.group_norm(h, 2, w, b), image, **channels)
    mean, variance = torch.randn(4), torch.rand(4)
    nodes = "y = BatchNormalization(h, w, b, m, v)"
    yield case(nodes, lambda h, w, b: F.batch_norm(h, mean, variance, w, b), image, m=mean, v=variance, **channels)


class Board(nn.Module):
    """Like the next two, it takes the 30 features of Leduc poker."""

    def __init__(self) -> None:
        super().__init__()
        self.cards = nn.Embedding(2, 3)
        self.board = nn.Sequential(
            nn.Conv2d(2, 4, 3, padding=1), nn.GroupNorm(2, 4), nn.SiLU(), nn.Conv2d(4, 4, 2), nn.GroupNorm(2, 4)
        )
        self.last = nn.Linear(10, 8)

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        pooled = F.adaptive_avg_pool2d(F.max_pool2d(self.board(x[:, 6:].view(-1, 2, 3, 4)), 2), 1)
        return self.last(torch.cat([pooled.flatten(1), self.cards(x[:, :2].long()).flatten(1)], 1))


class Transformer(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.token = nn.Parameter(torch.randn(1, 1, 4))
        self.embed = nn.Linear(3, 4)
        self.encoder = nn.TransformerEncoder(nn.TransformerEncoderLayer(4, 2, 6, batch_first=True), 2)
        self.pool = nn.MultiheadAttention(4, 2, batch_first=True)

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        entities = x.view(x.shape[0], 10, 3)
        absent = F.pad((entities == 0).all(-1), (1, 0))
        tokens = torch.cat([self.token.expand(x.shape[0], -1, -1), self.embed(entities)], 1)
        encoded = self.encoder(tokens, src_key_padding_mask=absent)
        return self.pool(encoded[:, :1], encoded, encoded)[0][:, 0]


class Residual(nn.Module):
    """It gives three logits, and has a buffer, a tied weight, a scalar and a layer that it does not use."""

    def __init__(self) -> None:
        super().__init__()
        self.register_buffer("mean", torch.rand(30))
        self.first = nn.Linear(30, 6)
        self.block = nn.Sequential(nn.LayerNorm(6), nn.Linear(6, 6), nn.GELU(), nn.Dropout(), nn.Linear(6, 6))
        self.block[4].weight = self.block[1].weight
        self.gate = nn.Parameter(torch.tensor(0.5))
        self.head = nn.Sequential(nn.LayerNorm(6), nn.Linear(6, 3))
        self.unused = nn.Linear(1, 1)

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        features = self.first(x - self.mean)
        return self.head(features + self.gate * self.block(features))


class Trial(nn.Module):
    """The network with which the command doctor checks a device. It takes any 24 numbers."""

    def __init__(self) -> None:
        super().__init__()
        self.gain = nn.Parameter(torch.rand(24) + 0.5)
        self.signs = nn.Embedding(2, 4)
        self.image = nn.Sequential(nn.MaxPool2d(2, 1), nn.Conv2d(2, 4, 3, padding=1), nn.GroupNorm(2, 4), nn.SiLU())
        self.layer = nn.TransformerEncoderLayer(4, 2, 8, activation="gelu", batch_first=True)

    def forward(self, x: torch.Tensor) -> torch.Tensor:
        cells = F.avg_pool2d(self.image((x * self.gain).view(-1, 2, 3, 4)), (2, 1)).flatten(2).mT
        tokens = torch.cat([cells, self.signs((x[:, :2] > 0).long())], 1)
        return self.layer(tokens, src_key_padding_mask=F.pad(x[:, :3] > 1, (0, 2))).flatten(1)


def modules() -> Iterator[Case]:
    """As our package exports them, and as each of PyTorch's exporters does by default."""
    rows = torch.randint(2, (ROWS, 30)).float()
    for module in [Board().eval(), Transformer().eval(), Residual().eval()]:
        name = type(module).__name__.lower()
        result = expected(rows, module(rows), dict(module.named_parameters(remove_duplicate=False)))
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "network.onnx")
            torch.onnx.export(module, (rows,), file, dynamic_shapes=({0: "batch"},), verbose=False)
            yield f"default/{name}", onnx.load(file), result
            torch.onnx.export(module, (rows[:1],), file, dynamo=False)
            yield f"older/{name}", onnx.load(file), result
        if isinstance(module, Residual):
            module.first.weight.requires_grad_(False)
        yield f"modules/{name}", as_onnx(module, 30), result


def main() -> None:
    warnings.simplefilter("ignore")
    torch.manual_seed(0)
    operators = [*pointwise(), *reductions(), *shapes(), *layers()]
    cases = [(f"operators/{number:03}-{name}", *rest) for number, (name, *rest) in enumerate(operators)]
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as files:
        for name, model, result in [*cases, *modules()]:
            for node in model.graph.node:
                notes = [note for note in node.metadata_props if note.key.endswith("fx_node")]
                node.ClearField("metadata_props")
                node.metadata_props.extend(notes)
            files.writestr(zipfile.ZipInfo(f"{name}.onnx"), model.SerializeToString(), zipfile.ZIP_DEFLATED)
            files.writestr(zipfile.ZipInfo(f"{name}.json"), json.dumps(result), zipfile.ZIP_DEFLATED)
    trial = as_onnx(Trial(), 24)
    trial.graph.ClearField("value_info")
    for node in trial.graph.node:
        node.ClearField("metadata_props")
    onnx.save(trial, Path(__file__).parents[3] / "main/resources/dev/gamescape/tools/doctor/trial.onnx")
    Path(__file__).with_name("networks.zip").write_bytes(archive.getvalue())


if __name__ == "__main__":
    main()
