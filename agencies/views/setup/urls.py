from django.urls import path

from . import aid, cards, changes, details, editing, first_run, home, lists, maps, previews, radio, users

urlpatterns = [
    path("", home.Home.as_view(), name="setup"),
    path("first-admin/<str:secret>/", first_run.FirstAdmin.as_view(), name="setup-first-admin"),
    path("welcome/", first_run.Welcome.as_view(), name="setup-welcome"),
    path("start/", first_run.GuidedStart.as_view(), name="setup-start"),
    path("file/", first_run.ConfigurationFile.as_view(), name="setup-file"),
    path("grid/", cards.Grid.as_view(), name="setup-grid"),
    path("override/", cards.Override.as_view(), name="setup-override"),
    path("minimums/", cards.Compliance.as_view(), name="setup-compliance"),
    path("book/", cards.Book.as_view(), name="setup-book"),
    path("response/", previews.ResponseCheck.as_view(), name="setup-response"),
    path("map/", maps.Map.as_view(), name="setup-map"),
    path("map/trim/", maps.Trim.as_view(), name="setup-trim"),
    path("radio-plan/", radio.RadioPlan.as_view(), name="setup-radio-plan"),
    path("radio-plan/ics-205/", radio.Ics205.as_view(), name="setup-ics-205"),
    path("aid/", aid.AidAgreements.as_view(), name="setup-aid"),
    path("users/", users.UserList.as_view(), name="setup-users"),
    path("users/<str:name>/", users.UserDetail.as_view(), name="setup-user"),
    path("changes/", changes.ChangeLog.as_view(), name="setup-changes"),
    path("changes/<int:number>/", changes.ChangeDetail.as_view(), name="setup-change"),
    path("add/<slug:section>/", editing.RowForm.as_view(), name="setup-add"),
    path("<slug:section>/", lists.RowList.as_view(), name="setup-list"),
    path("<slug:section>/<str:key>/", details.RowDetail.as_view(), name="setup-row"),
    path("<slug:section>/<str:key>/edit/", editing.RowForm.as_view(), name="setup-edit"),
    path("<slug:section>/<str:key>/delete/", editing.RowRemoval.as_view(), name="setup-delete"),
]
