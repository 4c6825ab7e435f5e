"""`{% place row %}` links a row to its page in the file, and to the form that mends it."""

from django import template
from django.template.context import Context
from django.utils.html import format_html
from django.utils.safestring import SafeString

from plans.tables.reading import Row

register = template.Library()


@register.simple_tag(takes_context=True)
def place(context: Context, row: Row) -> SafeString:
    link = '<a href="{}#page={}" target="_blank" rel="noopener">page {}</a>, '
    page = format_html(link, context.get("original", ""), row.page, row.page) if row.page else ""
    sheet = f"{row.header.sheet}, " if row.header.sheet else ""
    return format_html('{}{}<a href="?row={}">row {}</a>', sheet, page, row.index, row.number)
