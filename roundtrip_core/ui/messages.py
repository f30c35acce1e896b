"""Messages that may quote a user's text. Streamlit would read that as Markdown."""

import re

import streamlit as st


def error(text: str) -> None:
    st.error(literal(text), icon=":material/error:")


def warning(text: str) -> None:
    st.warning(literal(text), icon=":material/warning:")


def info(text: str) -> None:
    st.info(literal(text))


def verdict(is_good: bool, text: str) -> None:
    if is_good:
        st.success(literal(text), icon=":material/check_circle:")
    else:
        st.error(literal(text), icon=":material/cancel:")


def literal(text: str) -> str:
    """The text as a code span: the one place where no image, link or formula is made of it."""
    line = " ".join(text.split())
    fence = "`" * (1 + max(map(len, re.findall("`+", line)), default=0))
    return f"\u200b{fence} {line} {fence}"  # a line that began with ``` would open a block
