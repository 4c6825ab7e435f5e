"""`{{ count|people }}`: an estimate, to the two figures that it is good for."""

from django import template

from plans.residents.counting import rounded

register = template.Library()


@register.filter
def people(count: int) -> str:
    return "1 person" if count == 1 else f"{rounded(count):,} people"
